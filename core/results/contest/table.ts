import type { HandResult } from "../figures/tally.ts";
import { type NumberedHand, PackedHands } from "../scoring/packed-hands.ts";
import { replaysOf } from "../scoring/replays.ts";
import { type Backlog, PartQueue } from "./backlog.ts";
import type { Fault, PlayedPart } from "./parts.ts";
import type { Lineup, Seating } from "./schedule.ts";

/** What one lineup has played so far. */
export class ContestTable implements Lineup {
  readonly entrants: readonly number[];
  readonly seatings: readonly Seating[];
  hands = 0;
  /** Chips, in the order of `entrants`. */
  readonly totals: number[];
  /** The first fault, after which the table plays no more. */
  fault: Fault | null = null;
  /** By seating, the results that are yet to be counted. */
  readonly #queues: readonly PartQueue[];

  constructor({ entrants, seatings }: Lineup, backlog: Backlog) {
    this.entrants = entrants;
    this.seatings = seatings;
    this.totals = entrants.map(() => 0);
    this.#queues = seatings.map(() => new PartQueue(backlog));
  }

  add(seating: Seating, { from, hands, results, totals, fault }: PlayedPart): void {
    this.hands += hands;
    this.fault ??= fault;
    for (const [seat, entrant] of seating.entrants.entries())
      this.totals[this.entrants.indexOf(entrant)] += totals[seat];
    const bytes = new Uint8Array(results.buffer, results.byteOffset, results.byteLength);
    this.#queues[this.seatings.indexOf(seating)].put(from, hands, bytes);
  }

  /** Hands over, in order, the hands that wait for no replay and no earlier hand. */
  takeReadyHands(onHand: (hand: HandResult) => void): void {
    if (this.#queues.length > 1) return;
    for (const bytes of this.#queues[0].takeReady()) {
      const hands = this.#unpack(bytes);
      for (let index = 0; index < hands.length; index++) onHand(hands.get(index));
    }
  }

  /** Takes all the other hands, with the replays of each deal together, however many of them were played. */
  takeDeals(): Iterable<HandResult[]> {
    return replaysOf(this.#queues.map((queue) => this.#handsOf(queue)));
  }

  *#handsOf(queue: PartQueue): Generator<NumberedHand, undefined> {
    for (const bytes of queue.takeAll()) {
      const hands = this.#unpack(bytes);
      for (let index = 0; index < hands.length; index++) yield hands.get(index);
    }
  }

  #unpack({ buffer, byteOffset, length }: Uint8Array): PackedHands {
    const numbers = new Float64Array(buffer, byteOffset, length / Float64Array.BYTES_PER_ELEMENT);
    return new PackedHands(this.entrants.length, numbers);
  }
}
