import { createReadStream } from "node:fs";
import { access, constants, readdir, stat } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { pokerError, quote } from "../../poker/errors.ts";
import type { Game } from "../../poker/game.ts";
import { makeGame, parseGame } from "../../poker/notation/definition.ts";
import { decodeText } from "../../poker/notation/encoding.ts";
import { findShippedGame } from "../../poker/shipped-games.ts";
import { reasonOf } from "../system-error.ts";
import { type BotEntry, parseBotFile } from "./bot-file.ts";
import type { Invocation } from "./invocation.ts";

/** A program that plays as an ACPC client, or as a policy program. It takes the place of a built-in bot of the same name. */
export interface RegisteredBot extends Invocation {
  readonly name: string;
  readonly description: string;
  /** The `makeGame` texts of the games that it plays, or null for any game. */
  readonly games: string[] | null;
}

/** A strategy file under a bot's name. */
interface RegisteredStrategy {
  readonly name: string;
  readonly description: string;
  /** Its absolute path. */
  readonly strategy: string;
}

type Registration = RegisteredBot | RegisteredStrategy;

const MAX_FILE_BYTES = 1 << 20;

/** Reads TOML files, and folders of them in the order of their names. Of two bots of one name, the later counts. */
export async function loadRegistry(paths: readonly string[]): Promise<Registration[]> {
  const bots = new Map<string, Registration>();
  for (const path of paths) {
    for (const file of await withPlace(path, () => filesAt(path))) {
      for (const bot of await withPlace(file, () => readBots(file))) bots.set(bot.name, bot);
    }
  }
  return [...bots.values()];
}

async function filesAt(path: string): Promise<string[]> {
  if (!(await stat(path)).isDirectory()) return [path];
  const names = (await readdir(path)).filter((name) => /^[^.].*\.toml$/i.test(name));
  return names.sort().map((name) => join(path, name));
}

async function readBots(file: string): Promise<Registration[]> {
  const bots: Registration[] = [];
  for (const [name, entry] of parseBotFile(await readText(file))) {
    bots.push(await register(name, entry, resolve(dirname(file))));
  }
  return bots;
}

async function register(name: string, entry: BotEntry, folder: string): Promise<Registration> {
  if ("strategy" in entry) {
    const strategy = resolve(folder, entry.strategy);
    await withPlace(`bot ${quote(name)}, key strategy`, () =>
      withPlace(strategy, () => access(strategy, constants.R_OK)),
    );
    return { name, description: entry.description, strategy };
  }
  const games = new Set<string>();
  for (const game of entry.games ?? []) {
    games.add(makeGame(await withPlace(`bot ${quote(name)}, key games`, () => readGame(game, folder))));
  }
  return { ...entry, name, games: entry.games ? [...games] : null, cwd: resolve(folder, entry.cwd) };
}

/** As on the command line, a file comes before a shipped game of the same name. */
async function readGame(nameOrPath: string, folder: string): Promise<Game> {
  const path = resolve(folder, nameOrPath);
  if ((await stat(path).catch(() => null))?.isFile()) {
    return withPlace(path, async () => parseGame(await readText(path)).game);
  }
  const shipped = findShippedGame(nameOrPath);
  if (shipped !== undefined) return shipped.game;
  throw pokerError(
    "invalid_game",
    `${quote(nameOrPath, 200)} is neither a shipped game nor a file in ${folder}.`,
  );
}

async function readText(file: string): Promise<string> {
  const bytes = await buffer(createReadStream(file, { end: MAX_FILE_BYTES }));
  if (bytes.length > MAX_FILE_BYTES) throw new Error("The file is larger than 1 MiB.");
  return decodeText(bytes);
}

/** Starts the message of any error with the file or the key that was being read. */
async function withPlace<Result>(place: string, read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    const unreadable = error instanceof Error && "errno" in error;
    throw new Error(
      `${place}${unreadable ? ` cannot be read: ${reasonOf(error)}.` : `: ${reasonOf(error)}`}`,
    );
  }
}
