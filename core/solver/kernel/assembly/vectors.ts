// Arithmetic on vectors of floats, four at a time. Every length is in bytes, and a multiple of 16.

export function field(record: usize, offset: usize): usize {
  return load<u32>(record + offset);
}

export function sumOfLanes(lanes: v128): f32 {
  const halves = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}

export function sumOf(vector: usize, bytes: usize): f32 {
  let sum = f32x4.splat(0);
  for (let at: usize = 0; at < bytes; at += 16) sum = f32x4.add(sum, v128.load(vector + at));
  return sumOfLanes(sum);
}

/** On shared memory, a loop is quicker than `memory.fill` and `memory.copy`, which call out of WebAssembly. */
export function clear(vector: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(vector + at, f32x4.splat(0));
}

export function copy(into: usize, vector: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(into + at, v128.load(vector + at));
}

export function add(into: usize, left: usize, right: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(into + at, f32x4.add(v128.load(left + at), v128.load(right + at)));
  }
}

export function takeGreater(into: usize, other: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(into + at, f32x4.pmax(v128.load(into + at), v128.load(other + at)));
  }
}

export function addProducts(into: usize, left: usize, right: usize, weight: f32, bytes: usize): void {
  const weights = f32x4.splat(weight);
  for (let at: usize = 0; at < bytes; at += 16) {
    const product = f32x4.mul(v128.load(left + at), v128.load(right + at));
    v128.store(into + at, f32x4.add(v128.load(into + at), f32x4.mul(product, weights)));
  }
}
