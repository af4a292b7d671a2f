import { parse } from "node:path";
import type { RegisteredBot } from "../../core/acpc/programs/registry.ts";
import type { BotDefinition } from "../../core/bots/definition.ts";
import { type CatalogueEntry, catalogueOf, definitionEntry, programEntry } from "../../core/bots/list.ts";
import { quote } from "../../core/poker/errors.ts";
import type { Game } from "../../core/poker/game.ts";
import { parseGame } from "../../core/poker/notation/definition.ts";
import { identifyGame } from "../../core/poker/shipped-games.ts";
import { UsageError } from "../exit.ts";
import { commandLine, isFile, scriptAt } from "./scripts.ts";

/** A bot that a command line can name. */
export type ListedBot = CatalogueEntry<RegisteredBot>;

/** The built-in bots that no registered one replaces, and then the registered ones in their own order. */
export function listBots(registered: readonly (RegisteredBot | BotDefinition)[]): ListedBot[] {
  const placeOf = ({ name }: ListedBot): number => registered.findIndex((bot) => bot.name === name);
  return catalogueOf<RegisteredBot>(registered, wrongGame).sort((a, b) => placeOf(a) - placeOf(b));
}

/** Reads a BOT argument: a listed bot's name, the path of a script or a strategy file, or a command. The bot must play the game. */
export async function findBot(
  bots: readonly ListedBot[],
  nameOrPath: string,
  game: Game,
): Promise<ListedBot> {
  const bot = bots.find(({ name }) => name === nameOrPath) ?? (await botAt(nameOrPath));
  if (bot === null) {
    const names = bots.map(({ name }) => name).join(", ");
    throw new UsageError(`${quote(nameOrPath, 200)} is neither a bot nor a file. The bots are ${names}.`);
  }
  const refusal = bot.refusal(game);
  if (refusal !== null) throw new UsageError(`The ${bot.name} bot cannot play this game. ${refusal}`);
  return bot;
}

/** The names of the games that a bot is limited to, or null. */
export function gameNames(bot: { readonly games?: readonly string[] | null }): string[] | null {
  return bot.games?.map((text) => identifyGame(parseGame(text).game).name) ?? null;
}

function wrongGame(program: RegisteredBot): string {
  return `It is registered for ${gameNames(program)?.join(", ")}.`;
}

async function botAt(given: string): Promise<ListedBot | null> {
  if (!isFile(given)) {
    const command = commandLine(given);
    return command && programEntry(command, wrongGame);
  }
  const { looksLikeStrategy } = await import("../../core/solver/files/strategy.ts");
  if (!looksLikeStrategy(given)) {
    if (!/\.(?:json|strategy)$/i.test(given)) return programEntry(scriptAt(given), wrongGame);
    throw new UsageError(
      `${quote(given, 200)} is no strategy file: it is empty, or does not start as those of train and solve --strategy do.`,
    );
  }
  const { strategyDefinition } = await import("../../core/bots/strategy.ts");
  return definitionEntry(strategyDefinition(parse(given).name, "", given));
}
