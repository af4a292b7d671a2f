// SplitMix32. Each thread has its own state.

let randomState: u32 = 0;

export function seedRandom(seed: u32): void {
  randomState = seed;
}

/** Draws an index with a chance in proportion to its share. The last that has a share takes what rounding leaves. */
export function draw(shares: usize, count: i32, total: f32): i32 {
  let drawn = 0;
  for (let index = 0, left = randomFraction() * total; index < count && left >= 0; index++) {
    const share = load<f32>(shares + 4 * index);
    if (share > 0) drawn = index;
    left -= share;
  }
  return drawn;
}

export function randomFraction(): f32 {
  randomState += 0x9e3779b9;
  let word = (randomState ^ (randomState >> 16)) * 0x21f0aaad;
  word = (word ^ (word >> 15)) * 0x735a2d97;
  return f32(word >> 8) / 16777216;
}
