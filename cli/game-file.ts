import { createReadStream, statSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { PokerError, pokerError } from "../core/poker/errors.ts";
import type { Game } from "../core/poker/game.ts";
import { parseGame } from "../core/poker/notation/definition.ts";
import { MAX_DEFINITION_LENGTH } from "../core/poker/notation/definition-lines.ts";
import { decodeText } from "../core/poker/notation/encoding.ts";
import { findShippedGame, SHIPPED_GAMES } from "../core/poker/shipped-games.ts";
import { UsageError } from "./exit.ts";

/** How a strategy file or a checkpoint starts. */
const STRATEGY_START = /^(?:acpc-poker (?:strategy|checkpoint) \d|\s*\{\s*")/;

/**
 * Reads a GAME argument: an OpenSpiel game; a definition, a strategy or a checkpoint in a file; or, where there is no
 * such file, a shipped game's name.
 */
export async function loadGame(nameOrPath: string): Promise<Game> {
  if (/^\s*universal_poker\s*\(/.test(nameOrPath)) return readGame("the OpenSpiel game", nameOrPath);
  const found = statSync(nameOrPath, { throwIfNoEntry: false });
  if (found === undefined || found.isDirectory()) {
    const shipped = findShippedGame(nameOrPath);
    if (shipped !== undefined) return shipped.game;
    throw new UsageError(`${nameOrPath} is neither a file nor a shipped game. ${shippedGamesSentence()}`);
  }
  // Enough bytes to pass the limit in any encoding, so that a huge file is refused without being read.
  const text = decodeText(await buffer(createReadStream(nameOrPath, { end: 4 * MAX_DEFINITION_LENGTH })));
  if (!STRATEGY_START.test(text)) return readGame(nameOrPath, text);
  const game = (await import("../core/solver/files/strategy.ts")).gameOfFile(nameOrPath);
  if (game !== null) return game;
  throw new UsageError(
    `${nameOrPath} is for any no-limit table, so it names no game. ${shippedGamesSentence()}`,
  );
}

export function shippedGamesSentence(): string {
  return `The shipped games are ${SHIPPED_GAMES.map(({ name }) => name).join(", ")}.`;
}

function readGame(source: string, text: string): Game {
  try {
    const { game, warnings } = parseGame(text);
    for (const warning of warnings) console.error(`WARNING: ${source}: ${warning}`);
    return game;
  } catch (error) {
    throw error instanceof PokerError ? pokerError("invalid_game", `${source}: ${error.message}`) : error;
  }
}
