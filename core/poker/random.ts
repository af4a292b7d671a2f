import { mersenne } from "pure-rand/generator/mersenne";

/** A source of uniform 32-bit integers, signed or not. Any `pure-rand` generator is one. */
export interface Random {
  next(): number;
}

/** MT19937, which gives the reference dealer's cards for the same seed. */
export function seededRandom(seed: number): Random {
  return mersenne(seed);
}

/** A whole number from 0 to `bound - 1`, reduced as the reference dealer does it. */
export function randomBelow(random: Random, bound: number): number {
  return (random.next() >>> 0) % bound;
}

/** A number from 0 up to, but not including, 1. */
export function randomFraction(random: Random): number {
  return (random.next() >>> 0) / 2 ** 32;
}
