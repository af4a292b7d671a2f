import { LogError } from "../../histories/error.ts";
import type { Chunks } from "../../histories/lines.ts";
import { readRecords } from "../../histories/read-records.ts";
import type { SkipCause, SkippedHand } from "../../histories/records/found.ts";
import type { HandRecord } from "../../histories/records/record.ts";
import { type Source, SourceError, SourceFiles, type SourceListener } from "../scoring/source-files.ts";

/** How many hands were skipped for one cause. `name` is the game or the site, where that is the cause. */
export interface SkipCount {
  readonly cause: SkipCause;
  readonly name?: string;
  hands: number;
}

/** The hands that did not count. It is plain JSON. */
export interface LeftOut {
  /** Hands that had been read before. */
  repeats: number;
  readonly causes: SkipCount[];
  /** The first hands that were skipped. Of another game or site, only a file's first hand is listed. */
  readonly listed: (SkippedHand & { readonly file: string })[];
}

const MAX_LISTED = 1000;
/** A file of junk may name any number of games. */
const MAX_CAUSES = 50;

/** Reads the hand histories of several sources. It gives each hand once, by its site and number. */
export class HistoryReader {
  readonly leftOut: LeftOut = { repeats: 0, causes: [], listed: [] };
  readonly #listener: SourceListener;
  readonly #player: string | undefined;
  readonly #files: SourceFiles;
  /** By the site and a number's last character, since one set can hold only 16 million. */
  readonly #seen = new Map<string, Set<string | number>>();

  /** `player` names the owner of every hand, in place of the one whom the files show. */
  constructor(listener: SourceListener, player?: string) {
    this.#listener = listener;
    this.#player = player;
    this.#files = new SourceFiles(listener);
  }

  /** Gives the hands in small batches, which may be empty. */
  read(source: Source): AsyncGenerator<HandRecord[]> {
    return this.#files.read(source, (chunks, { name }) => this.#readFile(chunks, name));
  }

  /** Call it after the last source. If no hand could be read, it throws the first cause. */
  finish(): void {
    const [first] = this.leftOut.listed;
    if (this.#seen.size === 0 && first !== undefined)
      throw new SourceError(first.file, new LogError(first.line, first.reason));
    this.#files.finish(this.#seen.size > 0);
  }

  async *#readFile(chunks: Chunks, file: string): AsyncGenerator<HandRecord[]> {
    const named = new Set<string>();
    for await (const batch of readRecords(chunks, this.#player)) {
      const records: HandRecord[] = [];
      for (const found of batch) {
        if (!("record" in found)) this.#skip(found, file, named);
        else if (this.#isNew(found.record))
          records.push(this.#player === undefined ? found.record : ownedBy(found.record, this.#player));
        else this.leftOut.repeats++;
      }
      yield records;
    }
  }

  #isNew({ site, id }: HandRecord): boolean {
    const key = site + id.slice(-1);
    const seen = this.#seen.get(key) ?? new Set();
    if (seen.size === 0) this.#seen.set(detached(key), seen);
    const { size } = seen;
    // A number takes a third of the room of its text.
    return seen.add(/^[1-9]\d{0,14}$/.test(id) ? Number(id) : detached(id)).size > size;
  }

  /** `named` has the other games and sites that have been told of in this file. */
  #skip(skipped: SkippedHand, file: string, named: Set<string>): void {
    const { causes, listed } = this.leftOut;
    const { cause } = skipped;
    const countOf = (name?: string): SkipCount | undefined =>
      causes.find((each) => each.cause === cause && each.name === name);
    const name = causes.length < MAX_CAUSES || countOf(skipped.name) ? skipped.name : undefined;
    const count = countOf(name);
    if (count === undefined) causes.push({ cause, ...(name && { name }), hands: 1 });
    else count.hands++;
    if (name !== undefined && named.has(name)) return;
    if (name !== undefined) named.add(name);
    if (listed.length < MAX_LISTED) listed.push({ file, ...skipped, reason: detached(skipped.reason) });
    const outcome = name === undefined ? "It is skipped." : "All such hands are skipped.";
    this.#listener.onWarning({ file, line: skipped.line }, `${skipped.reason} ${outcome}`);
  }
}

/** The same hand, as that of the player of this name. It has no owner if they are not in it. */
export function ownedBy(record: HandRecord, player: string): HandRecord {
  const owner = record.players.findIndex(({ name }) => name === player);
  return { ...record, owner: owner < 0 ? null : owner };
}

/** A copy of a text, to be kept. A part that was cut from a larger text would keep the whole of that in memory. */
export function detached(text: string): string {
  return JSON.parse(JSON.stringify(text));
}

const CAUSES: Readonly<Record<SkipCause, string>> = {
  other_game: "of another game",
  other_site: "from another site",
  cancelled: "cancelled",
  cut_short: "cut short",
  unbalanced: "not adding up",
  unreadable: "unreadable",
};

/** Words to follow a count of hands, such as `of Omaha` or `cut short`. */
export function causeText({ cause, name }: SkipCount): string {
  if (name === undefined) return CAUSES[cause];
  return `${cause === "other_site" ? "from" : "of"} ${name}`;
}
