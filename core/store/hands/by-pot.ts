import type { Filter } from "../collection.ts";
import { pauseBetweenBatches } from "../pacing/pause-between-batches.ts";
import type { Store } from "../store.ts";
import type { HandRecord } from "./document.ts";

/** Skipping reads the index entry of each hand skipped, so a long way is gone in steps. */
const HANDS_PER_STEP = 1000;
const BY_POT = { pot: -1, index: 1 } as const;

/** A page of a match's hands, from the biggest pot down, and in the order of play among equal pots. */
export async function findBiggestHands(
  store: Store,
  match: string,
  skip: number,
  limit: number,
): Promise<HandRecord[]> {
  // The ids tell `mongos` which shard has the hands. They would make the embedded store choose the wrong index.
  const all = { match, ...(store.shared && { _id: { $gt: `${match}:`, $lt: `${match};` } }) };
  let ranges: Filter[] = [all];
  for (let left = skip; ; left -= HANDS_PER_STEP) {
    if (left < HANDS_PER_STEP) return findInRanges(store, ranges, left, limit);
    const [last] = await findInRanges(store, ranges, HANDS_PER_STEP - 1, 1);
    if (last === undefined) return [];
    ranges = [
      { ...all, pot: last.pot, index: { $gt: last.index } },
      { ...all, pot: { $lt: last.pot } },
    ];
    await pauseBetweenBatches();
  }
}

/** Reads as if the hands of each range followed those of the one before. */
async function findInRanges(
  store: Store,
  [range, ...later]: Filter[],
  skip: number,
  limit: number,
): Promise<HandRecord[]> {
  const hands = await store.hands.find(range, { sort: BY_POT, skip, limit }).toArray();
  if (hands.length === limit || later.length === 0) return hands;
  const skipped = hands.length > 0 ? skip : await store.hands.countDocuments(range);
  return [...hands, ...(await findInRanges(store, later, Math.max(skip - skipped, 0), limit - hands.length))];
}
