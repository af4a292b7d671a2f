// From one round to the next: ranges go forward by cell, and values come back.
import { addProducts, clear, copy, field, sumOf } from "../../kernel/assembly/vectors";
import { rangeLeft } from "./board";
import { Hand, NOBODY } from "./hand";
import { release, take } from "./room";
import { Stage } from "./stage";
import { addScaled, divide, fill, increase, multiply, scale, weightedSum } from "./vectors";

/** Added to the walker's own chance to play into a round, so that holdings which never do still learn it. */
const LEAST_OWN: f32 = 0.1;

/**
 * Gives each opponent its range for the next round, in room that the caller must release. A range before the flop
 * knows nothing of the board, so this gives how much likelier the board is for those ranges. Later it gives 1.
 */
export function carryOpponents(stage: Stage, hand: Hand, walker: i32): f32 {
  const bytes = stage.bytes;
  const next = stage.next;
  const factors = take(bytes);
  let likelihood: f32 = 1;
  for (let others = hand.live & ~(1 << walker); others !== 0; others &= others - 1) {
    const other = ctz(others);
    const range = take(2 * next.bytes);
    divide(factors, stage.range(other), stage.startRange(other), bytes);
    scale(factors, factors, 1 / sumOf(stage.range(other), bytes), bytes);
    carryRange(stage, other, factors);
    copy(range, next.startRange(other), next.bytes);
    if (hand.actor !== NOBODY || !next.isBetween) rangeLeft(next, range);
    if (stage.round === 0) likelihood *= sumOf(range, next.bytes);
    next.setRange(other, range);
  }
  return likelihood;
}

/** Sets the walker's range for the next round, which weighs what it learns there. Gives that range's mean chance. */
export function carryWalker(stage: Stage, walker: i32, own: usize, chance: usize): f32 {
  const bytes = stage.bytes;
  const factors = take(bytes);
  fill(factors, LEAST_OWN, bytes);
  addScaled(factors, own, 1 - LEAST_OWN, bytes);
  carryRange(stage, walker, factors);
  multiply(factors, factors, stage.startRange(walker), bytes);
  const mean = weightedSum(factors, chance, bytes) / sumOf(factors, bytes);
  release(factors);
  return mean;
}

/** Sets a position's range at the start of the next round: that at the start of this one, times its bucket's factor. */
function carryRange(stage: Stage, position: i32, factors: usize): void {
  const next = stage.next;
  const from = stage.cellRange(position);
  const byBucket = next.startRange(position);
  const byCell = next.isBetween ? next.cellRange(position) : byBucket;
  const cellBuckets = stage.cellBuckets;
  const nextCells = stage.nextCells;
  clear(byCell, next.cellBytes);
  for (let cell: usize = 0, end = stage.cellBytes; cell < end; cell += 4) {
    increase(
      byCell + field(nextCells, cell),
      load<f32>(from + cell) * load<f32>(factors + field(cellBuckets, cell)),
    );
  }
  if (byCell === byBucket) return;
  const nextBuckets = next.cellBuckets;
  clear(byBucket, next.bytes);
  for (let cell: usize = 0, end = next.cellBytes; cell < end; cell += 4) {
    increase(byBucket + field(nextBuckets, cell), load<f32>(byCell + cell));
  }
}

/** Adds what the next round's cells are `worth` to this round's `value` by bucket, and to its own values by cell. */
export function bringBack(
  stage: Stage,
  walker: i32,
  worth: usize,
  own: usize,
  chance: usize,
  likelihood: f32,
  value: usize,
): void {
  const bytes = stage.bytes;
  const sums = take(bytes);
  const reach = take(bytes);
  const cellRange = stage.cellRange(walker);
  const cellBuckets = stage.cellBuckets;
  const nextCells = stage.nextCells;
  const cellValues = stage.cellValues;
  const between = stage.isBetween;
  clear(sums, bytes);
  multiply(reach, own, chance, bytes);
  for (let cell: usize = 0, end = stage.cellBytes; cell < end; cell += 4) {
    const bucket = field(cellBuckets, cell);
    const won = load<f32>(worth + field(nextCells, cell));
    increase(sums + bucket, won * load<f32>(cellRange + cell));
    if (between) increase(cellValues + cell, won * load<f32>(reach + bucket));
  }
  divide(sums, sums, stage.startRange(walker), bytes);
  addProducts(value, sums, chance, likelihood, bytes);
  release(sums);
}
