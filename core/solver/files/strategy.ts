import { createHash } from "node:crypto";
import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import * as z from "zod";
import { PokerError, pokerError } from "../../poker/errors.ts";
import type { Game } from "../../poker/game.ts";
import { parseGame } from "../../poker/notation/definition.ts";
import { decodeText } from "../../poker/notation/encoding.ts";
import { readTableStrategy } from "../any-table/file.ts";
import { TableLookup } from "../any-table/lookup.ts";
import { tablePolicy } from "../any-table/policy.ts";
import { tableValuation } from "../any-table/values.ts";
import { parseStrategyJson } from "../exact/file.ts";
import { exactPolicy } from "../exact/policy.ts";
import { exactValuation } from "../exact/valuation.ts";
import type { Policy, Valuation } from "../policy.ts";
import { readTrained } from "../trained/file.ts";
import { Lookup } from "../trained/lookup.ts";
import { trainedPolicy } from "../trained/policy.ts";
import { trainedValuation } from "../trained/valuation.ts";
import { DIGEST_BYTES, readSealed, sealedFormatOf, sealedKindOf, TABLE_FORMAT } from "./sealed.ts";

/** How a strategy plays one game, and what it expects to win there. */
export interface LoadedStrategy {
  readonly policy: Policy;
  readonly valuation: Valuation;
}

/** What a file from `train` or from `solve --strategy` holds. */
export interface StoredStrategy {
  /** The one game that it is for, or null if it plays no-limit hold'em at any table. */
  readonly game: Game | null;
  /** Takes a game that it is for. This is quick, so every hand may have a game of its own. */
  at(game: Game): LoadedStrategy;
}

const VERSION_DIGITS = 12;

/** Whether a file starts as a strategy does, rather than as a program. It may still be damaged. */
export function looksLikeStrategy(path: string): boolean {
  return sealedKindOf(path) !== null || /^\s*\{\s*"/.test(decodeText(readPart(path, 0, 64)));
}

/** Throws, with the file's name, if it is damaged or no strategy. */
export function readStrategy(path: string): StoredStrategy {
  if (sealedFormatOf(path) === TABLE_FORMAT) {
    const lookup = new TableLookup(readTableStrategy(path));
    const { gameDefinition } = lookup.strategy.description;
    return {
      game: gameDefinition === null ? null : parseGame(gameDefinition).game,
      at: (game) => ({ policy: tablePolicy(lookup, game), valuation: tableValuation(lookup, game) }),
    };
  }
  if (sealedKindOf(path) !== null) {
    const lookup = new Lookup(readTrained(path));
    const loaded = { policy: trainedPolicy(lookup), valuation: trainedValuation(lookup) };
    return { game: lookup.strategy.game, at: () => loaded };
  }
  if (!looksLikeStrategy(path))
    throw pokerError("invalid_strategy", `${path} is not a strategy file from train or solve --strategy.`);
  try {
    const { game, strategy } = parseStrategyJson(decodeText(readFileSync(path)));
    const policy = exactPolicy(game, strategy);
    const loaded = { policy, valuation: exactValuation(game, policy) };
    return { game, at: () => loaded };
  } catch (error) {
    throw error instanceof PokerError
      ? pokerError("invalid_strategy", `${path} is damaged. ${error.message}`)
      : error;
  }
}

/** The game that a strategy file or a checkpoint is for, or null if it is for any table. */
export function gameOfFile(path: string): Game | null {
  const kind = sealedKindOf(path);
  if (kind === null) return readStrategy(path).game;
  const schema = z.object({ gameDefinition: z.string().nullable() });
  const format = sealedFormatOf(path) === TABLE_FORMAT ? TABLE_FORMAT : undefined;
  const { gameDefinition } = readSealed(path, kind, schema, format).header;
  return gameDefinition === null ? null : parseGame(gameDefinition).game;
}

/** Names a file's content by the start of its SHA-256. A trained strategy ends with that, so little is read. */
export function strategyVersion(path: string): string {
  const digest =
    sealedKindOf(path) === null
      ? createHash("sha256").update(readFileSync(path)).digest()
      : readPart(path, -DIGEST_BYTES, DIGEST_BYTES);
  return digest.toString("hex").slice(0, VERSION_DIGITS);
}

/** A negative start counts from the end. */
function readPart(path: string, start: number, length: number): Buffer {
  const file = openSync(path, "r");
  try {
    const part = Buffer.alloc(length);
    return part.subarray(
      0,
      readSync(file, part, 0, length, start < 0 ? Math.max(0, fstatSync(file).size + start) : start),
    );
  } finally {
    closeSync(file);
  }
}
