import type { Command } from "commander";
import { examples, wholeNumber } from "../arguments.ts";
import { botsOption, registeredBots } from "../bots/bot-files.ts";
import { addOutputOptions, type OutputOptions } from "../bots/program-options.ts";

interface BotOptions extends OutputOptions {
  readonly game: string;
  readonly seed?: number;
  readonly bots?: string[];
}

export function botCommand(program: Command): void {
  const command = program
    .command("bot")
    .summary("play a bot at an ACPC dealer")
    .description(
      "Connect a bot to a dealer's seat as an ordinary ACPC client, and play until the match ends.",
    )
    .argument("<NAME>", "a built-in or registered bot, or a strategy file")
    .argument("<HOST>", "the dealer's host")
    .argument("<PORT>", "the seat's port", wholeNumber(1, 65_535))
    .requiredOption("--game <GAME>", "a shipped game's name or a definition file")
    .option(
      "--seed <S>",
      "the seed of a built-in bot's choices (default: random)",
      wholeNumber(0, 2 ** 32 - 1),
    )
    .addOption(botsOption());
  addOutputOptions(command)
    .addHelpText(
      "after",
      examples("acpc-poker bot shark --game holdem.nolimit.2p.reverse_blinds localhost 18791"),
    )
    .action(async (name: string, host: string, port: number, options: BotOptions) => {
      const { randomInt } = await import("node:crypto");
      const { loadGame } = await import("../game-file.ts");
      const { findBot, listBots } = await import("../bots/catalogue.ts");
      const { playBuiltIn, playProgram } = await import("../bots/client.ts");
      const game = await loadGame(options.game);
      const bot = await findBot(listBots(await registeredBots(options.bots)), name, game);
      if (bot.definition === null) await playProgram(bot.program, { game, host, port }, options);
      else await playBuiltIn(bot.definition, options.seed ?? randomInt(2 ** 32), { game, host, port });
    });
}
