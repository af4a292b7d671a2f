// More arithmetic on vectors of floats. Every length is in bytes, and a multiple of 64.
import { sumOfLanes } from "../../kernel/assembly/vectors";

/** Added to a divisor that may be 0, where the dividend is then 0 too. */
export const TINY: f32 = 1e-24;

export function fill(vector: usize, value: f32, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(vector + at, f32x4.splat(value));
}

export function scale(into: usize, vector: usize, factor: f32, bytes: usize): void {
  const factors = f32x4.splat(factor);
  for (let at: usize = 0; at < bytes; at += 16)
    v128.store(into + at, f32x4.mul(v128.load(vector + at), factors));
}

export function addScaled(into: usize, vector: usize, factor: f32, bytes: usize): void {
  const factors = f32x4.splat(factor);
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(into + at, f32x4.add(v128.load(into + at), f32x4.mul(v128.load(vector + at), factors)));
  }
}

export function multiply(into: usize, left: usize, right: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(into + at, f32x4.mul(v128.load(left + at), v128.load(right + at)));
  }
}

export function divide(into: usize, left: usize, right: usize, bytes: usize): void {
  const tiny = f32x4.splat(TINY);
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(into + at, f32x4.div(v128.load(left + at), f32x4.add(v128.load(right + at), tiny)));
  }
}

/** The sum of a square matrix's rows, each times its element of the vector. */
export function combineRows(into: usize, matrix: usize, vector: usize, bytes: usize): void {
  for (let block: usize = 0; block < bytes; block += 64) {
    let first = f32x4.splat(0);
    let second = first;
    let third = first;
    let fourth = first;
    for (let at = vector, end = vector + bytes, row = matrix + block; at < end; at += 4, row += bytes) {
      // Many buckets have no holding on a given board.
      if (load<u32>(at) === 0) continue;
      const factor = v128.load32_splat(at);
      first = f32x4.add(first, f32x4.mul(factor, v128.load(row)));
      second = f32x4.add(second, f32x4.mul(factor, v128.load(row, 16)));
      third = f32x4.add(third, f32x4.mul(factor, v128.load(row, 32)));
      fourth = f32x4.add(fourth, f32x4.mul(factor, v128.load(row, 48)));
    }
    v128.store(into + block, first);
    v128.store(into + block, second, 16);
    v128.store(into + block, third, 32);
    v128.store(into + block, fourth, 48);
  }
}

export function increase(address: usize, amount: f32): void {
  store<f32>(address, load<f32>(address) + amount);
}

export function weightedSum(left: usize, right: usize, bytes: usize): f32 {
  let sum = f32x4.splat(0);
  for (let at: usize = 0; at < bytes; at += 16)
    sum = f32x4.add(sum, f32x4.mul(v128.load(left + at), v128.load(right + at)));
  return sumOfLanes(sum);
}
