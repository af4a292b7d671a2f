/** A dealer's limits on each seat's thinking time, in milliseconds. */
export interface TimeLimits {
  readonly response: number;
  readonly hand: number;
  /** Times the number of hands, a seat's budget for the match. */
  readonly perHand: number;
}

/** One seat's thinking time, in milliseconds, against the dealer's three limits. */
export class SeatClock {
  usedInMatch = 0;
  #usedInHand = 0;
  #handNumber = 0;
  readonly #limits: TimeLimits;
  readonly #hands: number;

  constructor(limits: TimeLimits, hands: number) {
    this.#limits = limits;
    this.#hands = hands;
  }

  /** How long the seat may take over its next answer. */
  left(handNumber: number): number {
    const { response, hand, perHand } = this.#limits;
    const usedInHand = handNumber === this.#handNumber ? this.#usedInHand : 0;
    return Math.min(response, hand - usedInHand, perHand * this.#hands - this.usedInMatch);
  }

  /** The limit that leaves least time for the next answer. */
  tightest(handNumber: number): keyof TimeLimits {
    const left = this.left(handNumber);
    if (left === this.#limits.response) return "response";
    return left === this.#limits.perHand * this.#hands - this.usedInMatch ? "perHand" : "hand";
  }

  /** Counts the time that an answer took, and gives whether it was within the limits. */
  charge(handNumber: number, ms: number): boolean {
    const inTime = ms <= this.left(handNumber);
    this.#usedInHand = (handNumber === this.#handNumber ? this.#usedInHand : 0) + ms;
    this.#handNumber = handNumber;
    this.usedInMatch += ms;
    return inTime;
  }
}
