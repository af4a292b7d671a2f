import { accessSync, constants, statSync } from "node:fs";
import { dirname, parse, resolve } from "node:path";
import type { RegisteredBot } from "../../core/acpc/programs/registry.ts";
import { type CatalogueEntry, catalogueOf, programEntry } from "../../core/bots/list.ts";
import { quote } from "../../core/poker/errors.ts";
import type { Game } from "../../core/poker/game.ts";
import { parseGame } from "../../core/poker/notation/definition.ts";
import { identifyGame } from "../../core/poker/shipped-games.ts";
import { UsageError } from "../exit.ts";

/** A bot that a command line can name. */
export type ListedBot = CatalogueEntry<RegisteredBot>;

/** The built-in bots that no registered one replaces, and then the registered ones in their own order. */
export function listBots(registered: readonly RegisteredBot[]): ListedBot[] {
  const placeOf = ({ program }: ListedBot): number => (program === null ? -1 : registered.indexOf(program));
  return catalogueOf(registered, wrongGame).sort((a, b) => placeOf(a) - placeOf(b));
}

/** Reads a BOT argument: a listed bot's name or, failing that, a script's path. The bot must play the game. */
export function findBot(bots: readonly ListedBot[], nameOrPath: string, game: Game): ListedBot {
  const bot = bots.find(({ name }) => name === nameOrPath) ?? scriptAt(nameOrPath);
  if (bot === null) {
    const names = bots.map(({ name }) => name).join(", ");
    throw new UsageError(`${quote(nameOrPath, 200)} is neither a bot nor a file. The bots are ${names}.`);
  }
  const refusal = bot.refusal(game);
  if (refusal !== null) throw new UsageError(`The ${bot.name} bot cannot play this game. ${refusal}`);
  return bot;
}

/** The names of the games that a registered bot is limited to, or null. */
export function gameNames(program: RegisteredBot | null): string[] | null {
  return program?.games?.map((text) => identifyGame(parseGame(text).game).name) ?? null;
}

function wrongGame(program: RegisteredBot): string {
  return `It is registered for ${gameNames(program)?.join(", ")}.`;
}

/** ACPC scripts name their programs and game files from their own folder, so that is where they run. */
function scriptAt(given: string): ListedBot | null {
  const path = resolve(given);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return null;
  try {
    accessSync(path, constants.X_OK);
  } catch {
    throw new UsageError(
      `${quote(given, 200)} is not executable. Use chmod +x, or register a command for it.`,
    );
  }
  const { name } = parse(path);
  const script = { name, description: "", games: null, command: [path], cwd: dirname(path), env: {} };
  return programEntry<RegisteredBot>(script, wrongGame);
}
