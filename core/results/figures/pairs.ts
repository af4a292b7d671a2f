import type { ByEstimator } from "../luck/estimates.ts";
import { squaresAboutRate, type Winnings } from "./winnings.ts";

/**
 * Sums over the samples that two players share, each of one player's chips or hands times the other's. They tell
 * how the two rates move together. The first word is for the player who comes first in the tally.
 */
export interface Products {
  chipsByChips: number;
  chipsByHands: number;
  handsByChips: number;
  handsByHands: number;
}

export interface PairTally {
  actual: Products;
  estimates: ByEstimator<Products>;
}

export function newProducts(): Products {
  return { chipsByChips: 0, chipsByHands: 0, handsByChips: 0, handsByHands: 0 };
}

/** A number for two different players, of whom `first` is the lower. */
export function pairKey(first: number, second: number): number {
  return (second * (second - 1)) / 2 + first;
}

/** The correlation of the errors in two players' rates, from -1 to 1. Both players' samples must vary. */
export function correlation(products: Products, first: Winnings, second: Winnings): number {
  const [firstRate, secondRate] = [first, second].map(({ total, hands }) => total / hands);
  const aboutRates =
    products.chipsByChips -
    products.chipsByHands * secondRate -
    products.handsByChips * firstRate +
    products.handsByHands * firstRate * secondRate;
  const exact = aboutRates / Math.sqrt(squaresAboutRate(first) * squaresAboutRate(second));
  return Math.max(-1, Math.min(1, exact));
}
