import type { Game } from "../poker/game.ts";
import { LogReader, type ReadOptions } from "./acpc-log/reader.ts";
import type { LogEntry } from "./acpc-log/seats.ts";
import { NoMatchError } from "./error.ts";
import { openFile } from "./kinds.ts";
import type { Chunks } from "./lines.ts";

export interface HandsOptions extends ReadOptions {
  /** The game of the files that were read before, which PHH hands must keep to. */
  readonly earlierGame?: Game;
}

/**
 * Reads a match: a dealer's log, several joined, or a PHH file of one ACPC game, in constant memory. Gives each hand
 * once it has been replayed under the rules and its payoffs checked. Throws a `LogError` at the first fault, a
 * `NoMatchError` for hands that `readRecords` should read, and a `NoHandsError` for any other file.
 */
export async function* readHands(chunks: Chunks, options: HandsOptions = {}): AsyncGenerator<LogEntry> {
  const { kind, batches, close } = await openFile(chunks);
  try {
    if (kind !== null && kind !== "log" && kind !== "phh")
      throw new NoMatchError(
        null,
        "It holds hand histories, which are not scored together with dealers' logs.",
      );
    const reader =
      kind === "phh" ? new (await import("./phh/reader.ts")).PhhReader(options) : new LogReader(options);
    for await (const { lines, ended } of batches) {
      for (const line of lines) reader.read(line, ended);
      for (const entry of reader.ready.splice(0)) yield entry;
    }
    reader.finish();
    yield* reader.ready;
  } finally {
    await close();
  }
}
