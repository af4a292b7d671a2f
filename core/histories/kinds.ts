// Tells what kind of file some bytes are, by the first line that only one kind has. Any title above it is passed over.
import { plainLine } from "../poker/notation/encoding.ts";
import { type Chunks, type Lines, readLines } from "./lines.ts";
import { startsPokerNow } from "./pokernow/reader.ts";
import { startsTextHand } from "./text/reader.ts";

/** `text` is what PokerStars and most other sites write. */
export type FileKind = "log" | "phh" | "ohh" | "pokernow" | "text";

interface OpenFile {
  /** Null if its start shows no kind. */
  readonly kind: FileKind | null;
  /** All its lines, from the first. */
  readonly batches: AsyncIterable<Lines>;
  close(): Promise<unknown>;
}

/** How many characters are searched. */
const MAX_TITLE_LENGTH = 500_000;
const LOG_SIGN = /# name\/game\/|STATE:\d/;
const PHH_SIGN = /^ *["']?(?:variant|antes|blinds_or_straddles|starting_stacks|actions)["']? *=/;
const OHH_SIGN = /"ohh"\s*:/;

export async function openFile(chunks: Chunks): Promise<OpenFile> {
  let kind: FileKind | null = null;
  const rest = readLines(chunks, {
    hasHands: () => kind !== null,
    // JSON is often written without any line ends.
    mayBreak: (start) => kind === "ohh" || (kind === null && OHH_SIGN.test(start)),
  });
  const first: Lines[] = [];
  for (let length = 0; kind === null && length < MAX_TITLE_LENGTH;) {
    const { done, value } = await rest.next();
    if (done) break;
    first.push(value);
    for (const line of value.lines) {
      kind ??= kindOf(line);
      length += line.length + 1;
    }
  }
  async function* batches(): AsyncGenerator<Lines> {
    yield* first.splice(0);
    yield* rest;
  }
  return { kind, batches: batches(), close: () => rest.return(undefined) };
}

function kindOf(line: string): FileKind | null {
  const text = plainLine(line).replaceAll("\0", "");
  if (LOG_SIGN.test(text)) return "log";
  if (PHH_SIGN.test(text)) return "phh";
  if (OHH_SIGN.test(text)) return "ohh";
  if (startsPokerNow(line)) return "pokernow";
  // A comment at the top of a log or a PHH file may say where its hands came from.
  return !text.startsWith("# ") && startsTextHand(text.trim()) ? "text" : null;
}
