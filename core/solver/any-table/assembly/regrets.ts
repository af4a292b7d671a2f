// Reading and updating one row. Each table has a vector by bucket for each action.
import { TINY } from "./vectors";

/** Plays each action in proportion to its positive regret, but at random with the chance `tremble`. */
export function matchRegrets(into: usize, row: usize, actions: i32, bytes: usize, tremble: f32): void {
  const table = bytes * actions;
  const tiny = f32x4.splat(TINY);
  const least = f32x4.splat(tremble / f32(actions));
  const rest = f32x4.splat(1 - tremble);
  for (let column: usize = 0; column < bytes; column += 16) {
    let sum = f32x4.splat(0);
    for (let at = column; at < table; at += bytes) {
      const positive = f32x4.pmax(tiny, v128.load(row + at));
      v128.store(into + at, positive);
      sum = f32x4.add(sum, positive);
    }
    // The sum may be so large that a tiny regret's share would be a denormal number, and those are slow.
    const factor = f32x4.div(rest, sum);
    for (let at = column; at < table; at += bytes) {
      const positive = f32x4.pmax(v128.load(into + at), f32x4.mul(sum, f32x4.splat(1e-7)));
      v128.store(into + at, f32x4.add(least, f32x4.mul(positive, factor)));
    }
  }
}

/** Gives one action the same chance in every bucket. The others share the rest, in the proportions that they had. */
export function setChance(strategy: usize, action: i32, chance: f32, actions: i32, bytes: usize): void {
  const table = bytes * actions;
  const fixed = strategy + bytes * action;
  for (let column: usize = 0; column < bytes; column += 16) {
    v128.store(fixed + column, f32x4.splat(0));
    let sum = f32x4.splat(TINY);
    for (let at = column; at < table; at += bytes) sum = f32x4.add(sum, v128.load(strategy + at));
    const factor = f32x4.div(f32x4.splat(1 - chance), sum);
    for (let at = column; at < table; at += bytes)
      v128.store(strategy + at, f32x4.mul(v128.load(strategy + at), factor));
    v128.store(fixed + column, f32x4.splat(chance));
  }
}

/** Adds the strategy's value to `value`, and to each regret what its action would have gained on that. */
export function addRegrets(
  row: usize,
  strategy: usize,
  values: usize,
  value: usize,
  weights: usize,
  weight: f32,
  actions: i32,
  bytes: usize,
): void {
  const table = bytes * actions;
  for (let column: usize = 0; column < bytes; column += 16) {
    let mean = f32x4.splat(0);
    for (let at = column; at < table; at += bytes) {
      mean = f32x4.add(mean, f32x4.mul(v128.load(strategy + at), v128.load(values + at)));
    }
    v128.store(value + column, f32x4.add(v128.load(value + column), mean));
    const factor = f32x4.mul(v128.load(weights + column), f32x4.splat(weight));
    for (let at = column; at < table; at += bytes) {
      const gain = f32x4.mul(factor, f32x4.sub(v128.load(values + at), mean));
      v128.store(row + at, f32x4.add(v128.load(row + at), gain));
    }
  }
}

/**
 * Adds to the sums from which the average strategy and its values are taken. `values` are for the whole hand, and
 * already weighted by `chance`. The sums are of what is won from here on, in pots.
 */
export function addToSums(
  row: usize,
  strategy: usize,
  values: usize,
  weights: usize,
  chance: usize,
  spent: f32,
  pot: f32,
  actions: i32,
  bytes: usize,
): void {
  const table = bytes * actions;
  const played = row + table;
  const won = played + table;
  for (let column: usize = 0; column < bytes; column += 16) {
    const weight = v128.load(weights + column);
    const reach = f32x4.mul(weight, v128.load(chance + column));
    const perPot = f32x4.mul(weight, f32x4.splat(1 / pot));
    const sunk = f32x4.mul(reach, f32x4.splat(spent / pot));
    for (let at = column; at < table; at += bytes) {
      v128.store(played + at, f32x4.add(v128.load(played + at), f32x4.mul(reach, v128.load(strategy + at))));
      const gain = f32x4.add(sunk, f32x4.mul(perPot, v128.load(values + at)));
      v128.store(won + at, f32x4.add(v128.load(won + at), gain));
    }
  }
}
