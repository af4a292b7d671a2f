import { quote } from "../../poker/errors.ts";
import { type LogHeader, parseLogHeader } from "./format.ts";
import { type LogRecord, namesIn } from "./records.ts";

const CUT = "The line is cut short, and is left out.";
/** A record that may be cut normally waits for the next hand. After this many other lines, it is judged without it. */
const MAX_HELD_RECORDS = 100;

interface CutListener {
  onRecord(record: LogRecord): void;
  onWarning(line: number, sentence: string): void;
}

/**
 * Leaves out the records that were cut short. One that was cut or wrapped inside its last name looks whole, and
 * would bring in a player who never played. So each record waits for the next, and their names are compared.
 */
export class CutFinder {
  readonly #listener: CutListener;
  /** The latest `STATE` or `SCORE` line, and whatever has followed it. */
  #held: LogRecord[] = [];
  /** The last hand that was passed on, and the header, if it is later than that. */
  #previous: LogRecord | null = null;
  #header: LogHeader | null = null;

  constructor(listener: CutListener) {
    this.#listener = listener;
  }

  add(record: LogRecord): void {
    const scores = record.kind === "STATE" || record.kind === "SCORE";
    if (scores || this.#held.length === MAX_HELD_RECORDS) this.#release(scores ? record : null);
    if (scores || this.#held.length > 0) this.#held.push(record);
    else this.#passOn(record);
  }

  finish(): void {
    this.#release(null);
  }

  #release(next: LogRecord | null): void {
    const [record, ...after] = this.#held;
    if (record === undefined) return;
    this.#held = [];
    const last = next === null || after.some(({ text }) => parseLogHeader(text) !== null);
    if (after[0]?.kind === "other" && this.#completesName(record, after[0], next)) {
      record.text += after[0].text;
      after.shift();
    }
    if ((last || !record.closed) && this.#isCut(record, next)) this.#listener.onWarning(record.line, CUT);
    else this.#passOn(record);
    for (const later of after) this.#passOn(later);
  }

  #passOn(record: LogRecord): void {
    const { kind, text, closed, line } = record;
    const startsRecord = ["STATE:", "SCORE:"].some((start) => start.startsWith(text));
    if ((kind === "other" && startsRecord) || (kind === "comment" && !closed && text.startsWith("# name/"))) {
      this.#listener.onWarning(line, CUT);
      return;
    }
    if (kind === "STATE") [this.#previous, this.#header] = [record, null];
    else if (kind === "comment") this.#header = parseLogHeader(text) ?? this.#header;
    this.#listener.onRecord(record);
  }

  #neighbours(next: LogRecord | null): string[] {
    return [this.#previous, next].flatMap((record) => (record && namesIn(record)) ?? []);
  }

  #completesName(record: LogRecord, { text }: LogRecord, next: LogRecord | null): boolean {
    const joined = `${namesIn(record)?.at(-1)}${text}`;
    return this.#neighbours(next).includes(joined) || this.#header?.name.split(".").includes(joined) === true;
  }

  #isCut(record: LogRecord, next: LogRecord | null): boolean {
    const names = namesIn(record);
    if (names === null) return true;
    const name = names[names.length - 1];
    const previous = this.#header === null ? this.#previous : null;
    if (previous !== null && (record.kind === "SCORE" || numberOf(record) === numberOf(previous) + 1)) {
      const missing = missingFrom(names, namesIn(previous) ?? []);
      return record.closed
        ? missing.some((known) => known !== name && known.startsWith(name))
        : missing.length > 0;
    }
    if (record.closed) return false;
    const known = [...this.#neighbours(next), ...(this.#header?.name.split(".") ?? [])];
    if (missingFrom(names, known).some((other) => other !== name && other.startsWith(name))) return true;
    if (known.includes(name)) return false;
    // Two signs of a cut: a line is garbled as a whole if the cut fell inside an accented letter, and a dealer that
    // had more hands to play would have ended its last line.
    if (/[^\x20-\x7e]$/.test(name) || (this.#header?.hands ?? 0) > 1) return true;
    this.#listener.onWarning(
      record.line,
      `The line has no end, so the name ${quote(name)} may be cut short.`,
    );
    return false;
  }
}

function numberOf({ text }: LogRecord): number {
  return Number.parseInt(text.slice("STATE:".length), 10);
}

/** Those of `known` that are left once each of `names` has been struck off. */
function missingFrom(names: readonly string[], known: readonly string[]): string[] {
  const left = [...known];
  for (const name of names) if (left.includes(name)) left.splice(left.indexOf(name), 1);
  return left;
}
