// Finds a log's records in its lines, which may have been joined, cut, wrapped or typeset.
import { plainLine } from "../../poker/notation/encoding.ts";
import { ENDING_COMMENT, parseLogHeader } from "./format.ts";

/** A `STATE` line, a `SCORE` line, a comment, or text that is none of them. */
export interface LogRecord {
  readonly kind: "STATE" | "SCORE" | "comment" | "other";
  text: string;
  /** Where it starts, counted from 1. */
  readonly line: number;
  /** Whether a line end or a space followed it. If not, the file may have been cut there. */
  closed: boolean;
}

/** Matches just before the start of a record. */
export const RECORD_START = /(?=(?<!MATCH)STATE:\d+:|SCORE:|# name\/game\/hands\/seed )/;
const HEADER_LINES = ["# name/game/hands/seed ", "#--t_", "# strategy "];
/** Mail in quoted-printable ends a line of about this length with `=` to say that it goes on. */
const SOFT_BREAK_AFTER = 60;
const MAX_RECORD_LENGTH = 65_536;

/** Gives out each record once the next has begun, since until then more of it may come. */
export class RecordFinder {
  readonly #emit: (record: LogRecord) => void;
  #line = 0;
  #softBroken = "";
  #last: LogRecord | null = null;

  constructor(emit: (record: LogRecord) => void) {
    this.#emit = emit;
  }

  read(line: string, ended: boolean): void {
    this.#line++;
    const text = this.#softBroken + plainLine(line);
    const goesOn = ended && line.endsWith("=") && line.length > SOFT_BREAK_AFTER && /^S|^# /.test(text);
    this.#softBroken = goesOn && text.length < MAX_RECORD_LENGTH ? text.slice(0, -1) : "";
    if (this.#softBroken !== "") return;
    const pieces = piecesOf(text.includes("=") ? unescaped(text) : text);
    for (let index = 0; index < pieces.length; index++) {
      const piece = pieces[index];
      this.#add(piece.trim(), (ended && index === pieces.length - 1) || piece.endsWith(" "));
    }
  }

  finish(): void {
    if (this.#softBroken !== "") this.#add(this.#softBroken, false);
    if (this.#last !== null) this.#emit(this.#last);
  }

  #add(text: string, closed: boolean): void {
    if (text === "") return;
    const kind = kindOf(text);
    const last = this.#last;
    if (kind === "other" && last !== null && last.closed && wasWrapped(last, text)) {
      last.text += (last.kind === "comment" && breaksBetweenWords(last.text, text) ? " " : "") + text;
      last.closed = closed;
      return;
    }
    if (last !== null) this.#emit(last);
    this.#last = { kind, text, line: this.#line, closed };
  }
}

/** A `STATE` or `SCORE` line without its comment, and with any typeset minus signs as hyphens. */
export function bareText({ text }: LogRecord): string {
  const comment = text.indexOf(" #");
  const bare = comment < 0 ? text : text.slice(0, comment).trimEnd();
  return bare.replace(/(?<=[:|])[\u2010-\u2013\u2212](?=[\d.]+[:|])/g, "-");
}

/** The one comment of a `STATE` line that has a meaning, or "". */
export function endingComment({ text }: LogRecord): string {
  return text.includes(" # ") ? (ENDING_COMMENT.exec(text)?.[0] ?? "") : "";
}

/** The names of a `STATE` or `SCORE` line, or null if it stops before the last of them. */
export function namesIn(record: LogRecord): string[] | null {
  const fields = bareText(record).split(":");
  if (fields.length < (record.kind === "STATE" ? 6 : 3)) return null;
  const names = fields[fields.length - 1].split("|");
  const whole = names.length >= fields[fields.length - 2].split("|").length;
  return whole && (record.closed || names.at(-1) !== "") ? names : null;
}

function kindOf(text: string): LogRecord["kind"] {
  if (text.startsWith("STATE:")) return "STATE";
  if (text.startsWith("SCORE:")) return "SCORE";
  return text.startsWith("#") ? "comment" : "other";
}

/**
 * Splits a line into records. A person's own comment is not split, because it may mention a record or be there to
 * disable one.
 */
function piecesOf(text: string): string[] {
  if (text.slice(1).search(RECORD_START) < 0) return [text];
  const pieces = text.split(RECORD_START);
  const first = pieces[0].trim();
  const ours = HEADER_LINES.some(
    (start) => first.startsWith(start) || (first.length > 1 && start.startsWith(first)),
  );
  return first.startsWith("#") && !ours && !pieces[1]?.startsWith("#") ? [text] : pieces;
}

function wasWrapped(record: LogRecord, next: string): boolean {
  if (record.text.length > MAX_RECORD_LENGTH) return false;
  if (record.kind === "comment")
    return record.text.startsWith("# name/") && parseLogHeader(record.text) === null;
  if (record.kind === "other" || next.includes(" ")) return false;
  const names = namesIn(record);
  return names === null || names.at(-1) === "";
}

/** A header may have been wrapped at a space, or in the middle of its game's path. */
function breaksBetweenWords(header: string, rest: string): boolean {
  const words = header.split(" ");
  return (
    words.length < 4 ||
    words.some((word) => word.endsWith(".game")) ||
    !/^\S*(?:game|ame|me|e) /.test(`${rest} `)
  );
}

/** Quoted-printable writes a last space, an equals sign and the bytes of accents in hex. */
function unescaped(text: string): string {
  return text
    .replace(/=[C-F][0-9A-F](?:=[89AB][0-9A-F])+/g, (bytes) =>
      new TextDecoder().decode(Uint8Array.from(bytes.slice(1).split("="), (hex) => Number.parseInt(hex, 16))),
    )
    .replace(/=20$/, "")
    .replaceAll("=3D", "=");
}
