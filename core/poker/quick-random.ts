import type { Random } from "./random.ts";

/**
 * SplitMix32, the generator of bots' choices. It costs nothing to seed, where MT19937 fills 624 words, and the
 * seed is mixed first, so that related seeds give unrelated numbers.
 */
export function quickRandom(seed: number): Random {
  let counter = mix(seed);
  return {
    next() {
      counter = (counter + 0x9e3779b9) | 0;
      return mix(counter);
    },
  };
}

function mix(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x21f0aaad);
  const twice = Math.imul(once ^ (once >>> 15), 0x735a2d97);
  return twice ^ (twice >>> 15);
}
