import { quickRandom } from "../../poker/quick-random.ts";
import type { Random } from "../../poker/random.ts";

/** One match among some of the entrants. Each list is by seat. */
export interface Sitting {
  /** The seed of the cards. */
  readonly seed: number;
  /** Places on the command line. */
  readonly entrants: readonly number[];
  /** The seeds of built-in bots' choices. */
  readonly botSeeds: readonly number[];
}

export interface Field {
  readonly entrants: number;
  readonly seats: number;
  readonly duplicate: boolean;
}

/**
 * For every set of entrants that fills a table, the sittings that share its deals: one or, in duplicate, one for
 * each rotation. The first table gets the seed itself, and so the cards that a dealer gives for it. The others
 * get seeds of their own, so that tables are independent samples.
 */
export function* schedule({ entrants, seats, duplicate }: Field, firstSeed: number): Generator<Sitting[]> {
  const seeds: Random = quickRandom(firstSeed);
  let seed = firstSeed;
  for (const table of subsets(0, entrants, seats)) {
    yield Array.from({ length: duplicate ? seats : 1 }, (_, turn) => ({
      seed,
      entrants: table.map((_, seat) => table[(seat + turn) % seats]),
      botSeeds: table.map(() => seeds.next()),
    }));
    seed = seeds.next() >>> 0;
  }
}

export function countSittings({ entrants, seats, duplicate }: Field): number {
  let tables = 1;
  for (let chosen = 1; chosen <= seats; chosen++) tables = (tables * (entrants - seats + chosen)) / chosen;
  return duplicate ? tables * seats : tables;
}

function* subsets(from: number, end: number, size: number): Generator<number[]> {
  if (size === 0) yield [];
  for (let first = from; size > 0 && first + size <= end; first++) {
    for (const rest of subsets(first + 1, end, size - 1)) yield [first, ...rest];
  }
}
