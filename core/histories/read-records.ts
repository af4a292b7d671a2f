import { LogError, NoHandsError } from "./error.ts";
import { type FileKind, openFile } from "./kinds.ts";
import type { Chunks } from "./lines.ts";
import { PokerNowReader } from "./pokernow/reader.ts";
import type { FoundHand, RecordReader } from "./records/found.ts";
import { TextReader } from "./text/reader.ts";

/**
 * Reads a player's hand histories, of any kind, and gives them in small batches. A hand that cannot be read is given
 * with its cause, and spoils no other. Throws a `NoHandsError` for a file that has none. `player` is the name of
 * the one who saved the file, if the user gave it.
 */
export async function* readRecords(chunks: Chunks, player?: string): AsyncGenerator<readonly FoundHand[]> {
  const { kind, batches, close } = await openFile(chunks);
  try {
    const reader = await readerFor(kind, player);
    let hands = 0;
    for await (const { lines, ended } of batches) {
      for (const line of lines) reader.read(line, ended);
      hands += reader.ready.length;
      yield reader.ready.splice(0);
    }
    for (const found of reader.finish()) {
      hands++;
      yield [found];
    }
    if (hands === 0) throw new NoHandsError("The file has no hands.");
  } finally {
    await close();
  }
}

async function readerFor(kind: FileKind | null, player: string | undefined): Promise<RecordReader> {
  if (kind === "log")
    throw new LogError(null, "It is a dealer's log, which is scored as a match, and has no owner.");
  if (kind === "phh") return new (await import("./phh/reader.ts")).PhhRecordReader();
  if (kind === "ohh") return new (await import("./ohh/reader.ts")).OhhReader();
  return kind === "pokernow" ? new PokerNowReader(player) : new TextReader();
}
