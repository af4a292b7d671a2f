import { createReadStream, statSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { PokerError, pokerError } from "../core/poker/errors.ts";
import type { Game } from "../core/poker/game.ts";
import { parseGame } from "../core/poker/notation/definition.ts";
import { MAX_DEFINITION_LENGTH } from "../core/poker/notation/definition-lines.ts";
import { decodeText } from "../core/poker/notation/encoding.ts";
import { findShippedGame, SHIPPED_GAMES } from "../core/poker/shipped-games.ts";
import { UsageError } from "./exit.ts";

/** Reads a GAME argument: a definition file or, where there is no such file, a shipped game's name. */
export async function loadGame(nameOrPath: string): Promise<Game> {
  const found = statSync(nameOrPath, { throwIfNoEntry: false });
  if (found === undefined || found.isDirectory()) {
    const shipped = findShippedGame(nameOrPath);
    if (shipped !== undefined) return shipped.game;
    const names = SHIPPED_GAMES.map(({ name }) => name).join(", ");
    throw new UsageError(
      `${nameOrPath} is neither a file nor a shipped game. The shipped games are ${names}.`,
    );
  }
  // Enough bytes to pass the limit in any encoding, so that a huge file is refused without being read.
  const bytes = await buffer(createReadStream(nameOrPath, { end: 4 * MAX_DEFINITION_LENGTH }));
  try {
    const { game, warnings } = parseGame(decodeText(bytes));
    for (const warning of warnings) console.error(`WARNING: ${nameOrPath}: ${warning}`);
    return game;
  } catch (error) {
    throw error instanceof PokerError ? pokerError("invalid_game", `${nameOrPath}: ${error.message}`) : error;
  }
}
