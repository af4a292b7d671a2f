import { isUtf8 } from "node:buffer";
import { encodingOf } from "../poker/notation/encoding.ts";
import { RECORD_START } from "./acpc-log/records.ts";
import { LogError, NoHandsError } from "./error.ts";

/** A file's bytes. A chunk is done with once the next is asked for, so its buffer may be used again. */
export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export interface Lines {
  readonly lines: readonly string[];
  /** False for a file's last line, if it has no line end, and for a part of a line. */
  readonly ended: boolean;
}

interface LineOptions {
  /** Whether the file is known to have hands. If not, a line that is too long shows that it is something else. */
  hasHands?(): boolean;
  /** Whether a line that is too long, and starts so, may be given in parts. */
  mayBreak?(start: string): boolean;
}

/** Many times the longest hand that the rules allow. */
const MAX_LINE_BYTES = 65_536;
/** Larger chunks are cut to this, so that one batch of lines stays small. */
const PIECE_BYTES = 8192;
const LF = 10;
const CR = 13;
const CLOSING_BRACE = 125;

/**
 * Gives a file's lines in batches. They may end in LF, CRLF or CR. Each is decoded by itself, since logs from
 * several machines get joined: as UTF-8 where it is that, and otherwise as Windows-1252.
 */
export async function* readLines(chunks: Chunks, options: LineOptions = {}): AsyncGenerator<Lines> {
  const { hasHands = () => true, mayBreak = () => false } = options;
  const utf8 = new TextDecoder("utf-8", { fatal: true });
  const legacy = new TextDecoder("windows-1252");
  const line = new Uint8Array(MAX_LINE_BYTES);
  let length = 0;
  let count = 0;
  let previous = 0;

  function takeLine(): string {
    const bytes = line.subarray(0, length);
    length = 0;
    count++;
    try {
      return utf8.decode(bytes);
    } catch {
      // Two logs may meet in one line, and the first may be cut inside a letter.
      let [text, at] = ["", 0];
      for (const piece of legacy.decode(bytes).split(RECORD_START)) {
        text += decodePiece(bytes.subarray(at, at + piece.length));
        at += piece.length;
      }
      return text;
    }
  }

  function decodePiece(bytes: Uint8Array): string {
    try {
      return utf8.decode(bytes);
    } catch {
      return legacy.decode(bytes);
    }
  }

  /** Most bytes are whole lines of UTF-8, which are far quicker to decode together. Gives null for any others. */
  function wholeLines(bytes: Uint8Array): string[] | null {
    if (!isUtf8(bytes)) return null;
    const text = utf8.decode(bytes);
    const lines = text.includes("\r") ? text.split(/\r\n?|\n/) : text.split("\n");
    lines.pop();
    count += lines.length;
    return lines;
  }

  for await (const piece of withoutUtf16(chunks)) {
    let lines: string[] = [];
    let lastEnd = piece.lastIndexOf(LF);
    for (let at = 0; at < piece.length; previous = piece[at++]) {
      const byte = piece[at];
      if (byte === LF || byte === CR) {
        if (byte === CR || previous !== CR) lines.push(takeLine());
        if (byte === CR || at >= lastEnd) continue;
        const whole = wholeLines(piece.subarray(at + 1, lastEnd + 1));
        if (whole === null) lastEnd = -1;
        else [lines, at] = [lines.concat(whole), lastEnd];
      } else if (length < MAX_LINE_BYTES) {
        line[length++] = byte;
      } else if (line.includes(CLOSING_BRACE) && mayBreak(legacy.decode(line))) {
        // A break after a brace splits no letter and no key.
        const rest = line.slice(line.lastIndexOf(CLOSING_BRACE) + 1);
        length -= rest.length;
        yield { lines: [takeLine()], ended: false };
        count--;
        line.set([...rest, byte]);
        length = rest.length + 1;
      } else {
        const fault = `over ${MAX_LINE_BYTES} bytes long, which no log's is.`;
        if (hasHands()) throw new LogError(count + 1, `The line is ${fault}`);
        throw new NoHandsError(`The file has no hands: line ${count + 1} is ${fault}`);
      }
    }
    yield { lines, ended: true };
  }
  if (length > 0) yield { lines: [takeLine()], ended: false };
}

/** Gives the bytes in small pieces, as UTF-8 if they came as UTF-16. */
async function* withoutUtf16(chunks: Chunks): AsyncGenerator<Uint8Array> {
  const encoder = new TextEncoder();
  let convert: ((bytes: Uint8Array) => Uint8Array) | undefined;
  let start: Uint8Array = new Uint8Array();
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) {
      let piece = chunk.subarray(at, at + PIECE_BYTES);
      if (convert === undefined) {
        piece = start = Buffer.concat([start, piece]);
        if (start.length < 2) continue;
        const decoder = new TextDecoder(encodingOf(start));
        convert = (bytes) =>
          decoder.encoding === "utf-8" ? bytes : encoder.encode(decoder.decode(bytes, { stream: true }));
      }
      yield convert(piece);
    }
  }
  if (convert === undefined) yield start;
}
