import { accessSync, constants, statSync } from "node:fs";
import { dirname, parse, resolve } from "node:path";
import type { RegisteredBot } from "../../core/acpc/programs/registry.ts";
import { BUILT_IN_BOTS } from "../../core/bots/list.ts";
import { quote } from "../../core/poker/errors.ts";
import type { Game } from "../../core/poker/game.ts";
import { makeGame, parseGame } from "../../core/poker/notation/definition.ts";
import { identifyGame } from "../../core/poker/shipped-games.ts";
import { UsageError } from "../exit.ts";

/** A bot that a command line can name. */
export interface ListedBot {
  readonly name: string;
  readonly description: string;
  /** Null for a built-in bot. */
  readonly program: RegisteredBot | null;
  /** Why it cannot play a game, as a sentence, or null if it can. */
  refusal(game: Game): string | null;
}

/** The built-in bots that no registered one replaces, and then the registered ones. */
export function listBots(registered: readonly RegisteredBot[]): ListedBot[] {
  const builtIn = BUILT_IN_BOTS.filter(({ name }) => !registered.some((bot) => bot.name === name));
  return [...builtIn.map((bot) => ({ ...bot, program: null })), ...registered.map(listed)];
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

function listed(program: RegisteredBot): ListedBot {
  return {
    name: program.name,
    description: program.description,
    program,
    refusal: (game) =>
      program.games?.includes(makeGame(game)) === false
        ? `It is registered for ${gameNames(program)?.join(", ")}.`
        : null,
  };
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
  return listed({ name, description: "", games: null, command: [path], cwd: dirname(path), env: {} });
}
