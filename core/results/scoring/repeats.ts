// Finds the hands that an earlier file also had. One hand proves little: two matches of Kuhn poker often share one,
// and so do two runs with one seed, and leaving those out would bias the result. So whole runs of hands are compared.
import type { LogEntry, LogMatch } from "../../histories/acpc-log/seats.ts";
import { digestOf, HandDigests, hashText } from "./hand-digests.ts";

/** Hands of one match in one file, whose numbers never go down. `start` and `end` are places among the digests. */
interface Run {
  readonly match: LogMatch;
  readonly start: number;
  end: number;
  first: number;
  last: number;
}

/** An earlier run, of which the run being read may be a copy. */
interface Original {
  readonly run: Run;
  /** The place up to which it has been compared. */
  cursor: number;
  /** The known cards of the hands that the two have been found to share. */
  cards: number;
  /** Whether they have different hands under one number, and so are different matches. */
  differs: boolean;
}

/**
 * A hand that is held back until we know whether an earlier run with the same hand is really an original of this run.
 */
interface HeldHand {
  readonly entry: LogEntry;
  readonly digest: number;
  readonly originals: readonly Original[];
}

/** Runs that agree for this many hands are taken for copies without waiting for the rest. */
const MAX_HELD_HANDS = 1000;
/** A run is compared with the latest runs of the same players, up to this many. */
const MAX_ORIGINALS = 256;
/** Hands that state no number and no time are taken for copies only if they share this many known cards. */
const PROOF_CARDS = 5;

/**
 * Passes on the hands that no earlier file had, in their order. Two runs are copies if their headers, where both have
 * one, give the same name and seed, and they have the same hand under every number that they share.
 */
export class RepeatFinder {
  /** How many hands have been left out. */
  repeats = 0;
  readonly ready: LogEntry[] = [];
  readonly #digests = new HandDigests();
  /** The runs of earlier files, by `keysOf`. */
  readonly #earlier = new Map<string, Run[]>();
  /**
   * The digests of earlier hands that were alone in their files. Some collections have a file for each hand, and
   * those would crowd the lists of runs.
   */
  readonly #lone = new Set<number>();
  #fileRuns: Run[] = [];
  #run: Run | null = null;
  #number = 0;
  #nameHashes: number[] = [];
  #originals: Original[] = [];
  readonly #held: HeldHand[] = [];

  add(entry: LogEntry): void {
    const { number } = entry.hand;
    if (entry.match !== this.#run?.match || number < this.#number) this.#startRun(entry.match, number);
    this.#number = number;
    const digest = digestOf(entry, this.#nameHashes);
    if (this.#lone.has(digest) && cardsOf(entry) >= PROOF_CARDS) this.repeats++;
    else if (this.#originals.length === 0 && this.#held.length === 0) this.#keep(entry, digest);
    else {
      const originals = this.#originals.filter((original) => this.#compare(original, entry, digest));
      this.#originals = this.#originals.filter(({ differs, run }) => !differs && run.last >= number);
      this.#held.push({ entry, digest, originals });
      this.#release(number);
    }
  }

  /** Makes the file's last hands ready, and its runs the originals of later files. */
  finishFile(): void {
    this.#release(Number.POSITIVE_INFINITY);
    for (const run of this.#fileRuns) {
      if (run.end - run.start === 1 && run.match.header === null)
        this.#lone.add(this.#digests.digestAt(run.start));
      else if (run.end > run.start) for (const key of keysOf(run.match).listedUnder) this.#list(key, run);
    }
    this.#fileRuns = [];
    this.#run = null;
  }

  close(): void {
    this.#digests.close();
  }

  #list(key: string, run: Run): void {
    const runs = this.#earlier.get(key) ?? [];
    if (runs.push(run) > MAX_ORIGINALS) runs.shift();
    this.#earlier.set(key, runs);
  }

  #startRun(match: LogMatch, number: number): void {
    this.#release(Number.POSITIVE_INFINITY);
    const { length } = this.#digests;
    this.#run = { match, start: length, end: length, first: number, last: number };
    this.#fileRuns.push(this.#run);
    this.#nameHashes = match.names.map(hashText);
    this.#originals = keysOf(match)
      .copyOf.flatMap((key) => this.#earlier.get(key) ?? [])
      .map((run) => ({ run, cursor: run.start, cards: 0, differs: false }));
  }

  /** Gives whether the original has this hand, and marks it if it has only others under this number. */
  #compare(original: Original, entry: LogEntry, digest: number): boolean {
    const { number } = entry.hand;
    const { first, last, end } = original.run;
    if (number < first || number > last) return false;
    original.cursor = this.#digests.firstFrom(number, original.cursor, end);
    let at = original.cursor;
    for (; at < end && this.#digests.numberAt(at) === number; at++) {
      if (this.#digests.digestAt(at) !== digest) continue;
      original.cards += cardsOf(entry);
      return true;
    }
    original.differs = at > original.cursor;
    return false;
  }

  /** Decides the held hands that can be decided, now that the run has come to this number. */
  #release(number: number): void {
    while (this.#held.length > 0) {
      const { entry, digest, originals } = this.#held[0];
      const agreeing = originals.filter(({ differs }) => !differs);
      if (this.#held.length <= MAX_HELD_HANDS && agreeing.some(({ run }) => run.last >= number)) return;
      this.#held.shift();
      if (agreeing.some(({ cards }) => cards >= PROOF_CARDS)) this.repeats++;
      else this.#keep(entry, digest);
    }
  }

  #keep(entry: LogEntry, digest: number): void {
    const run = this.#fileRuns[this.#fileRuns.length - 1];
    this.#digests.add(entry.hand.number, digest);
    run.end++;
    run.last = entry.hand.number;
    this.ready.push(entry);
  }
}

/** A hand that states its own number or time is identified by that, and needs no shared cards as proof. */
function cardsOf({ hand, anonymous }: LogEntry): number {
  return anonymous ? hand.board.length + hand.hole.flat().length : PROOF_CARDS;
}

/** The lists of runs that a match's run joins, and those that may hold its original. */
function keysOf({ names, header }: LogMatch): { listedUnder: string[]; copyOf: string[] } {
  const key = (kind: string): string => JSON.stringify([kind, ...names.toSorted()]);
  const [any, headerless] = [key("any"), key("no header")];
  if (header === null) return { listedUnder: [any, headerless], copyOf: [any] };
  const own = key(`${header.seed} ${header.name}`);
  return { listedUnder: [any, own], copyOf: [own, headerless] };
}
