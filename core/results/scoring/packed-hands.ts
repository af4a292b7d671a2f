import type { HandResult } from "../figures/tally.ts";
import { type ByEstimator, ESTIMATOR_NAMES } from "../luck/estimates.ts";

export interface NumberedHand extends HandResult {
  readonly number: number;
  /** Stands for the cards: see `dealKey`. */
  readonly deal: number;
}

/** Hands' results as one array of numbers, which is quick to write to a file or to send to another thread. */
export class PackedHands {
  readonly #players: number;
  /** How many numbers a hand takes. */
  readonly #width: number;
  readonly numbers: Float64Array;

  /** `content` is the numbers of hands that are already packed, or how many hands to make room for. */
  constructor(players: number, content: Float64Array | number) {
    this.#players = players;
    this.#width = 2 + (2 + ESTIMATOR_NAMES.length) * players;
    this.numbers = typeof content === "number" ? new Float64Array(content * this.#width) : content;
  }

  get length(): number {
    return this.numbers.length / this.#width;
  }

  get bytesPerHand(): number {
    return this.#width * this.numbers.BYTES_PER_ELEMENT;
  }

  /** The numbers of the first so many hands. */
  first(hands: number): Float64Array {
    return this.numbers.subarray(0, hands * this.#width);
  }

  set(index: number, { number, deal, players, payoffs, estimates }: NumberedHand): void {
    let at = index * this.#width;
    this.numbers[at++] = number;
    this.numbers[at++] = deal;
    at = this.#writeList(players, at);
    at = this.#writeList(payoffs, at);
    for (const name of ESTIMATOR_NAMES) at = this.#writeList(estimates[name], at);
  }

  get(index: number): NumberedHand {
    const { numbers } = this;
    const start = index * this.#width;
    const players = new Array<number>(this.#players);
    // As integers, the players are quick to look up.
    for (let position = 0; position < players.length; position++)
      players[position] = numbers[start + 2 + position] | 0;
    let at = start + 2 + this.#players;
    const payoffs = this.#readList(at);
    const estimates: ByEstimator<number[]> = {};
    for (const name of ESTIMATOR_NAMES) {
      at += this.#players;
      if (!Number.isNaN(numbers[at])) estimates[name] = this.#readList(at);
    }
    return { number: numbers[start], deal: numbers[start + 1], players, payoffs, estimates };
  }

  /** Writes a number for each position, or NaN for a list that is missing. Gives the place after them. */
  #writeList(list: readonly number[] | undefined, at: number): number {
    for (let position = 0; position < this.#players; position++) {
      this.numbers[at + position] = list === undefined ? Number.NaN : list[position];
    }
    return at + this.#players;
  }

  #readList(at: number): number[] {
    const list = new Array<number>(this.#players);
    for (let position = 0; position < list.length; position++) list[position] = this.numbers[at + position];
    return list;
  }
}
