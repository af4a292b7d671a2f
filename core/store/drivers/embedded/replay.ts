import { isUtf8 } from "node:buffer";
import { createReadStream } from "node:fs";
import { isRow, parseLine, type Row } from "./values.ts";

const NEWLINE = 0x0a;
/** Parsing this much holds up other work for a millisecond or two. */
const CHUNK_BYTES = 256 * 1024;

/**
 * Gives each line of a data file to `apply`, and resolves with how many bytes of the file are sound and whether
 * they end a line. A last line that was cut short was never acknowledged, and is left out. Any other damage is
 * refused, since going on would lose the line for good at the next compaction.
 */
export async function replay(
  path: string,
  apply: (row: Row, bytes: number) => void,
): Promise<{ size: number; endsLine: boolean }> {
  let size = 0;
  let number = 1;
  let partial: Buffer[] = [];
  const damaged = () =>
    new Error(
      `Line ${number} of ${path} is damaged: it is not a document in UTF-8 JSON. Restore the file, or mend that line.`,
    );
  const take = (bytes: Buffer): boolean => {
    if (!isUtf8(bytes)) return false;
    const line = bytes.toString().trim();
    const row = parseRow(line);
    if (row) apply(row, bytes.length);
    else if (line !== "") return false;
    size += bytes.length;
    number++;
    return true;
  };

  const chunks: AsyncIterable<Buffer> = createReadStream(path, { highWaterMark: CHUNK_BYTES });
  for await (const chunk of chunks) {
    partial.push(chunk);
    if (!chunk.includes(NEWLINE)) continue;
    const buffer = Buffer.concat(partial);
    let start = 0;
    for (let end = buffer.indexOf(NEWLINE); end >= 0; end = buffer.indexOf(NEWLINE, start)) {
      if (!take(buffer.subarray(start, end + 1))) throw damaged();
      start = end + 1;
    }
    partial = [buffer.subarray(start)];
  }

  const rest = Buffer.concat(partial);
  if (rest.length === 0) return { size, endsLine: true };
  if (take(rest)) return { size, endsLine: false };
  // A line of ours starts with a brace, or with zeros after a power cut, and never holds a carriage return.
  if (!/^[{\0][^\r]*$/.test(rest.toString("latin1"))) throw damaged();
  return { size, endsLine: true };
}

function parseRow(line: string): Row | undefined {
  try {
    const value = parseLine(line);
    return isRow(value) ? value : undefined;
  } catch {
    return undefined;
  }
}
