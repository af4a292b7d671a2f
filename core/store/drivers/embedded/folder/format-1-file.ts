// Format 1 has a file for each collection, with a line of JSON for each change. An `_id`'s last line is the one that counts.

import { isUtf8 } from "node:buffer";
import { createReadStream } from "node:fs";
import { type Document, isDocument } from "../values.ts";

const NEWLINE = 0x0a;
const CHUNK_BYTES = 256 * 1024;

/**
 * Gives a file's lines as documents in their stored form, a batch at a time. A deletion has `$$deleted`. A last line
 * that was cut short was never acknowledged, and is left out. Any other damage is refused.
 */
export async function* readFormat1File(path: string): AsyncGenerator<Document[]> {
  let number = 1;
  let partial: Buffer[] = [];
  const damaged = (): Error =>
    new Error(
      `Line ${number} of ${path} is damaged: it is not a document in UTF-8 JSON. Restore the file, or mend that line.`,
    );

  const chunks: AsyncIterable<Buffer> = createReadStream(path, { highWaterMark: CHUNK_BYTES });
  for await (const chunk of chunks) {
    partial.push(chunk);
    if (!chunk.includes(NEWLINE)) continue;
    const buffer = Buffer.concat(partial);
    const batch: Document[] = [];
    let start = 0;
    for (let end = buffer.indexOf(NEWLINE); end >= 0; end = buffer.indexOf(NEWLINE, start)) {
      const documents = parseLine(buffer.subarray(start, end));
      if (documents === null) throw damaged();
      batch.push(...documents);
      start = end + 1;
      number++;
    }
    partial = [buffer.subarray(start)];
    yield batch;
  }

  const rest = Buffer.concat(partial);
  const last = parseLine(rest);
  if (last) yield last;
  // A cut line starts with a brace, or with zeros after a power cut, and never holds a carriage return.
  else if (!/^[{\0][^\r]*$/.test(rest.toString("latin1"))) throw damaged();
}

/** Gives no document for a blank line, and null for a damaged one. */
function parseLine(bytes: Buffer): Document[] | null {
  if (!isUtf8(bytes)) return null;
  const line = bytes.toString().trim();
  if (line === "") return [];
  try {
    const value: unknown = JSON.parse(line);
    return isDocument(value) ? [value] : null;
  } catch {
    return null;
  }
}
