import { randomUUID } from "node:crypto";
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { HandResult } from "../figures/tally.ts";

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
    this.#width = 2 + 3 * players;
    this.#block = new Float64Array(BLOCK_HANDS * this.#width);
  }

  write({ number, deal, seats, payoffs, adjusted }: SpooledHand): void {
    if (this.#inBlock === BLOCK_HANDS) this.#flush();
    let at = this.#inBlock++ * this.#width;
    this.#block[at++] = number;
    this.#block[at++] = deal;
    for (let position = 0; position < this.#players; position++) {
      this.#block[at++] = seats[position];
      this.#block[at++] = payoffs[position];
      this.#block[at++] = adjusted?.[position] ?? Number.NaN;
    }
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

  #decode(numbers: Float64Array, start: number): SpooledHand {
    const seats: number[] = [];
    const payoffs: number[] = [];
    const adjusted: number[] = [];
    for (let at = start + 2; at < start + this.#width; at += 3) {
      seats.push(numbers[at]);
      payoffs.push(numbers[at + 1]);
      adjusted.push(numbers[at + 2]);
    }
    const known = !Number.isNaN(adjusted[0]);
    return {
      number: numbers[start],
      deal: numbers[start + 1],
      seats,
      payoffs,
      adjusted: known ? adjusted : null,
    };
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
