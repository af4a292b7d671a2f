import type { Command } from "commander";
import { examples } from "../arguments.ts";
import { botsOption, registeredBots } from "../bots/bot-files.ts";

interface BotsOptions {
  readonly game?: string;
  readonly json?: boolean;
  readonly bots?: string[];
}

interface Listing {
  readonly name: string;
  readonly kind: "built-in" | "registered";
  readonly description: string;
  /** The games that it is limited to, or null if it has no such list. */
  readonly games: string[] | null;
}

export function botsCommand(program: Command): void {
  program
    .command("bots")
    .summary("list the built-in and registered bots")
    .description("List the built-in bots and those registered in TOML files, which this also checks.")
    .option("--game <GAME>", "list only the bots that play this shipped game or definition file")
    .option("--json", "print the list as JSON")
    .addOption(botsOption())
    .addHelpText("after", examples("acpc-poker bots --bots my-bots.toml --game leduc.limit.2p"))
    .action(async (options: BotsOptions) => {
      const { loadGame } = await import("../game-file.ts");
      const { gameNames, listBots } = await import("../bots/catalogue.ts");
      const game = options.game === undefined ? null : await loadGame(options.game);
      const registered = await registeredBots(options.bots);
      const bots = listBots(registered)
        .filter((bot) => game === null || bot.refusal(game) === null)
        .map(({ name, description, program, definition }): Listing => {
          const kind = registered.some((bot) => bot.name === name) ? "registered" : "built-in";
          return { name, kind, description, games: gameNames(program ?? definition) };
        });
      console.log(options.json ? JSON.stringify({ bots }) : listText(bots));
    });
}

function listText(bots: readonly Listing[]): string {
  const width = Math.max(...bots.map(({ name }) => name.length));
  return bots
    .map(({ name, kind, description, games }) => {
      const about = [description, games && `Plays ${games.join(", ")}.`].filter(Boolean).join(" ");
      return `${name.padEnd(width)}  ${kind.padEnd("registered".length)}  ${about}`.trimEnd();
    })
    .join("\n");
}
