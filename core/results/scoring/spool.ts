import { randomUUID } from "node:crypto";
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { HandResult } from "../figures/tally.ts";
import { type ByEstimator, ESTIMATOR_NAMES } from "../luck/estimates.ts";

export interface SpooledHand extends HandResult {
  readonly number: number;
  /** Stands for the cards: see `dealKey`. */
  readonly deal: number;
}

/** Hands in the order written: from `start`, up to but not including `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** How many hands are in memory at once, when writing and over all readers. */
const BLOCK_HANDS = 16_384;

/**
 * Hands' results, kept so that the replays of a deal can be brought together wherever they stood: in one file,
 * in many, or in a pipe. What outgrows a block goes to a temporary file, which has no name once it is open.
 */
export class Spool {
  readonly #players: number;
  /** How many numbers a hand takes. */
  readonly #width: number;
  readonly #block: Float64Array;
  #inBlock = 0;
  #file: number | null = null;

  constructor(players: number) {
    this.#players = players;
    this.#width = 2 + (2 + ESTIMATOR_NAMES.length) * players;
    this.#block = new Float64Array(BLOCK_HANDS * this.#width);
  }

  write({ number, deal, seats, payoffs, estimates }: SpooledHand): void {
    if (this.#inBlock === BLOCK_HANDS) this.#flush();
    let at = this.#inBlock++ * this.#width;
    this.#block[at++] = number;
    this.#block[at++] = deal;
    at = this.#writeList(seats, at);
    at = this.#writeList(payoffs, at);
    for (const name of ESTIMATOR_NAMES) at = this.#writeList(estimates[name], at);
  }

  /** Reads spans side by side, once all hands are written. */
  readers(spans: readonly Span[]): Iterator<SpooledHand, undefined>[] {
    if (this.#file !== null) this.#flush();
    return spans.map((span) => this.#read(span, Math.ceil(BLOCK_HANDS / spans.length)));
  }

  close(): void {
    if (this.#file !== null) closeSync(this.#file);
  }

  *#read({ start, end }: Span, handsAtOnce: number): Generator<SpooledHand, undefined> {
    const width = this.#width;
    if (this.#file === null) {
      for (let hand = start; hand < end; hand++) yield this.#decode(this.#block, hand * width);
      return;
    }
    const numbers = new Float64Array(Math.min(handsAtOnce, end - start) * width);
    for (let hand = start; hand < end; hand++) {
      const at = ((hand - start) * width) % numbers.length;
      if (at === 0)
        readSync(this.#file, numbers, 0, numbers.byteLength, hand * width * numbers.BYTES_PER_ELEMENT);
      yield this.#decode(numbers, at);
    }
  }

  /** Writes a number for each position, or NaN for a list that is missing. Gives the place after them. */
  #writeList(list: readonly number[] | undefined, at: number): number {
    for (let position = 0; position < this.#players; position++) {
      this.#block[at + position] = list === undefined ? Number.NaN : list[position];
    }
    return at + this.#players;
  }

  #readList(numbers: Float64Array, at: number): number[] {
    const list: number[] = [];
    for (let position = 0; position < this.#players; position++) list.push(numbers[at + position]);
    return list;
  }

  #decode(numbers: Float64Array, start: number): SpooledHand {
    const seats = this.#readList(numbers, start + 2);
    let at = start + 2 + this.#players;
    const payoffs = this.#readList(numbers, at);
    const estimates: ByEstimator<number[]> = {};
    for (const name of ESTIMATOR_NAMES) {
      at += this.#players;
      if (!Number.isNaN(numbers[at])) estimates[name] = this.#readList(numbers, at);
    }
    return { number: numbers[start], deal: numbers[start + 1], seats, payoffs, estimates };
  }

  #flush(): void {
    try {
      if (this.#file === null) {
        const path = join(tmpdir(), `acpc-poker-score-${randomUUID()}`);
        this.#file = openSync(path, "wx+", 0o600);
        unlinkSync(path);
      }
      writeFileSync(this.#file, this.#block.subarray(0, this.#inBlock * this.#width));
      this.#inBlock = 0;
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : cause;
      throw new Error(
        `Scoring long logs needs room in ${tmpdir()} (${reason}). Set TMPDIR to another folder.`,
      );
    }
  }
}
