import type { Game } from "../poker/game.ts";
import { CODE_FENCE, plainLine } from "../poker/notation/encoding.ts";
import { LogReader, type ReadOptions } from "./acpc-log/reader.ts";
import type { LogEntry } from "./acpc-log/seats.ts";
import { type Chunks, readLines } from "./lines.ts";
import type { PhhReader } from "./phh/reader.ts";

export interface HandsOptions extends ReadOptions {
  /** The game of the files that were read before, which PHH hands must keep to. */
  readonly earlierGame?: Game;
}

/** A file that starts with this many comments is taken for a log. */
const MAX_LEADING_LINES = 1000;
/** How TOML starts: with a table's heading, or with a key. */
const TOML_START = /^(?:\[+[^\]]+\]+\s*(?:#|$)|["']?\w+["']?\s*=)/;
/** A line that only a log or a PHH file would have. */
const LOG_SIGN = /# name\/game\/|STATE:\d|^\W*variant\W*=/;

/**
 * Reads a dealer's log, several joined, or a PHH file, in constant memory. Gives each hand once it has been
 * replayed under the rules and its payoffs checked. Throws a `LogError` at the first fault, and a `NoHandsError`
 * for a file that is neither.
 */
export async function* readHands(chunks: Chunks, options: HandsOptions = {}): AsyncGenerator<LogEntry> {
  const leading: string[] = [];
  let reader: LogReader | PhhReader | undefined;
  let isLog = false;
  for await (const { lines, ended } of readLines(chunks, () => isLog)) {
    for (const line of lines) {
      isLog ||= LOG_SIGN.test(line);
      if (reader === undefined) {
        const text = plainLine(line).trim();
        if (ended && (/^(?:#|$)/.test(text) || CODE_FENCE.test(text)) && leading.length < MAX_LEADING_LINES) {
          leading.push(line);
          continue;
        }
        reader = TOML_START.test(text)
          ? new (await import("./phh/reader.ts")).PhhReader(options)
          : new LogReader(options);
        for (const earlier of leading.splice(0)) reader.read(earlier, true);
      }
      reader.read(line, ended);
    }
    for (const entry of reader?.ready.splice(0) ?? []) yield entry;
  }
  reader ??= new LogReader(options);
  for (const earlier of leading) reader.read(earlier, true);
  reader.finish();
  yield* reader.ready;
}
