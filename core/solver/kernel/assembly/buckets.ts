// Between vectors by slot and rows by bucket. A bucket's slots lie together in a run, padded to a multiple of 4.
import { field, sumOfLanes } from "./vectors";

export function multiplyByBucket(into: usize, vector: usize, row: usize, runs: usize, bytes: usize): void {
  for (let at: usize = 0, run = runs; at < bytes; run += 8) {
    const factor = v128.load32_splat(row + field(run, 0) * 4);
    for (const end = field(run, 4) * 4; at < end; at += 16) {
      v128.store(into + at, f32x4.mul(v128.load(vector + at), factor));
    }
  }
}

export function addBucketSums(sums: usize, vector: usize, runs: usize, bytes: usize): void {
  for (let at: usize = 0, run = runs; at < bytes; run += 8) {
    let sum = f32x4.splat(0);
    for (const end = field(run, 4) * 4; at < end; at += 16) sum = f32x4.add(sum, v128.load(vector + at));
    const cell = sums + field(run, 0) * 4;
    store<f32>(cell, load<f32>(cell) + sumOfLanes(sum));
  }
}

/** Adds `vector` times its buckets' factors to `into`, and in the same pass sums `vector` by bucket. */
export function addBucketProducts(
  into: usize,
  sums: usize,
  vector: usize,
  row: usize,
  runs: usize,
  bytes: usize,
): void {
  for (let at: usize = 0, run = runs; at < bytes; run += 8) {
    const column = field(run, 0) * 4;
    const factor = v128.load32_splat(row + column);
    let sum = f32x4.splat(0);
    for (const end = field(run, 4) * 4; at < end; at += 16) {
      const lanes = v128.load(vector + at);
      sum = f32x4.add(sum, lanes);
      v128.store(into + at, f32x4.add(v128.load(into + at), f32x4.mul(lanes, factor)));
    }
    store<f32>(sums + column, sumOfLanes(sum));
  }
}
