import { quickRandom } from "../../poker/quick-random.ts";
import { seatOrders } from "./seat-orders.ts";

/** Who plays. An entrant is a place in `names`, which all differ. */
export interface Field {
  readonly names: readonly string[];
  readonly seats: number;
  readonly duplicate: boolean;
}

/** One order of a table's entrants, which plays one match. Each list is by seat. */
export interface Seating {
  /** The seed of the cards. */
  readonly seed: number;
  readonly entrants: readonly number[];
  /** The seeds of built-in bots' choices. */
  readonly botSeeds: readonly number[];
}

/** A set of entrants, and the seatings that share its deals: one or, in duplicate, several. */
export interface Lineup {
  readonly entrants: readonly number[];
  readonly seatings: readonly Seating[];
}

/**
 * A lineup for every set of entrants that fills a table. One gets the seed itself, and so the cards that a dealer
 * gives for it. The others get seeds of their own, so that tables are independent samples.
 */
export function schedule({ names, seats, duplicate }: Field, firstSeed: number): Lineup[] {
  const orders = duplicate ? seatOrders(seats) : [Array.from({ length: seats }, (_, seat) => seat)];
  const field = [...names.keys()];
  // In this case seeds are handed out in the order of the names, so the order of the arguments makes no difference.
  // Other contests use the order given, so that each seed keeps the result that it had in release 1.0.
  if (duplicate && seats > 2) field.sort((a, b) => (names[a] < names[b] ? -1 : 1));
  const seeds = quickRandom(firstSeed);
  const lineups = Array.from(subsets(field, seats), (entrants, index): Lineup => {
    const seed = index === 0 ? firstSeed : seeds.next() >>> 0;
    const seatings = orders.map((order) => ({
      seed,
      entrants: order.map((player) => entrants[player]),
      botSeeds: order.map(() => seeds.next()),
    }));
    return { entrants: entrants.toSorted((a, b) => a - b), seatings: seatings.sort(byEntrants) };
  });
  return lineups.sort(byEntrants);
}

function byEntrants(one: Seating | Lineup, other: Seating | Lineup): number {
  const seat = one.entrants.findIndex((entrant, at) => entrant !== other.entrants[at]);
  return seat < 0 ? 0 : one.entrants[seat] - other.entrants[seat];
}

function* subsets(items: readonly number[], size: number): Generator<number[]> {
  if (size === 0) yield [];
  for (let first = 0; size > 0 && first + size <= items.length; first++) {
    for (const rest of subsets(items.slice(first + 1), size - 1)) yield [items[first], ...rest];
  }
}
