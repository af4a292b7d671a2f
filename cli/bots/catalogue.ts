import { parse } from "node:path";
import type { RegisteredBot } from "../../core/acpc/programs/registry.ts";
import type { BotDefinition } from "../../core/bots/definition.ts";
import { type CatalogueEntry, catalogueOf, definitionEntry, programEntry } from "../../core/bots/list.ts";
import { quote } from "../../core/poker/errors.ts";
import type { Game } from "../../core/poker/game.ts";
import { parseGame } from "../../core/poker/notation/definition.ts";
import { identifyGame } from "../../core/poker/shipped-games.ts";
import { UsageError } from "../exit.ts";
import { loadGame, shippedGamesSentence } from "../game-file.ts";
import { registeredBots } from "./bot-files.ts";
import { commandLine, isFile, policyProgram, scriptAt } from "./scripts.ts";

/** A bot that a command line can name. */
export type ListedBot = CatalogueEntry<RegisteredBot>;

/** The built-in bots that no registered one replaces, and then the registered ones in their own order. */
export function listBots(registered: readonly (RegisteredBot | BotDefinition)[]): ListedBot[] {
  const placeOf = ({ name }: ListedBot): number => registered.findIndex((bot) => bot.name === name);
  return catalogueOf<RegisteredBot>(registered, wrongGame).sort((a, b) => placeOf(a) - placeOf(b));
}

/**
 * Reads a command's BOT arguments, and the game that they must all play. Without `game`, that is the one which any of
 * them is limited to. `example` is a command that works, for when none is.
 */
export async function findBots(
  named: readonly string[],
  options: { readonly game?: string | Game; readonly bots?: readonly string[] },
  example?: string,
): Promise<{ game: Game; bots: ListedBot[] }> {
  const given = typeof options.game === "string" ? await loadGame(options.game) : options.game;
  const listed = listBots(await registeredBots(options.bots));
  const bots = await Promise.all(named.map((nameOrPath) => findBot(listed, nameOrPath)));
  const game = given ?? onlyGameOf(bots);
  if (game === undefined)
    throw new UsageError(
      `Name the game with --game. ${shippedGamesSentence()}${example ? `\nFor example: ${example}` : ""}`,
    );
  for (const { name, refusal } of bots)
    if (refusal(game) !== null)
      throw new UsageError(`The ${name} bot cannot play this game. ${refusal(game)}`);
  return { game, bots };
}

function onlyGameOf(bots: readonly ListedBot[]): Game | undefined {
  const games = bots
    .map(({ program, definition }) => (program ?? definition).games)
    .find((list) => list?.length === 1);
  return games ? parseGame(games[0]).game : undefined;
}

/** A listed bot's name, the path of a script or a strategy file, a command, or `policy:` and a command. */
async function findBot(bots: readonly ListedBot[], nameOrPath: string): Promise<ListedBot> {
  const bot = bots.find(({ name }) => name === nameOrPath) ?? (await botAt(nameOrPath));
  if (bot !== null) return bot;
  const names = bots.map(({ name }) => name).join(", ");
  throw new UsageError(`${quote(nameOrPath, 200)} is neither a bot nor a file. The bots are ${names}.`);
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
    if (given.startsWith("policy:"))
      return programEntry(policyProgram(given.slice("policy:".length)), wrongGame);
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
