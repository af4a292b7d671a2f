import { roundChips, STEPS_PER_CHIP } from "../../poker/payoffs.ts";
import { studentQuantile } from "./student.ts";

/**
 * One player's chips over independent samples, in constant space. A sample is a hand or, in duplicate, the
 * replays of a deal. The moments are of each sample's chips a hand, weighted by the square of its hands: so
 * they give the error of `total / hands` even where some deals were replayed more often than others.
 */
export interface Winnings {
  hands: number;
  total: number;
  samples: number;
  weight: number;
  mean: number;
  /** The sums of squared and cubed distances from `mean`. */
  squares: number;
  cubes: number;
}

export function newWinnings(): Winnings {
  return { hands: 0, total: 0, samples: 0, weight: 0, mean: 0, squares: 0, cubes: 0 };
}

/** Adds one sample: these chips, won over this many hands. */
export function addSample(winnings: Winnings, chips: number, hands: number): void {
  const added = hands * hands;
  const before = winnings.weight;
  const distance = chips / hands - winnings.mean;
  const step = distance / (before + added);
  const squares = distance * step * before * added;
  winnings.cubes += step * (squares * (before - added) - 3 * added * winnings.squares);
  winnings.squares += squares;
  winnings.mean += step * added;
  winnings.weight += added;
  winnings.samples++;
  winnings.hands += hands;
  winnings.total += chips;
}

/** Adds all the samples of other winnings, with their chips multiplied by `scale`. */
export function addWinnings(winnings: Winnings, other: Winnings, scale: number): void {
  const [before, added] = [winnings.weight, other.weight];
  const otherSquares = other.squares * scale ** 2;
  const distance = other.mean * scale - winnings.mean;
  const step = distance / (before + added);
  const squares = distance * step * before * added;
  winnings.cubes +=
    other.cubes * scale ** 3 +
    step * (squares * (before - added) + 3 * (before * otherSquares - added * winnings.squares));
  winnings.squares += otherSquares + squares;
  winnings.mean += step * added;
  winnings.weight += added;
  winnings.samples += other.samples;
  winnings.hands += other.hands;
  winnings.total += other.total * scale;
}

export function chipsPerHand({ total, hands }: Winnings): number {
  return hands === 0 ? 0 : roundChips(total) / hands;
}

/** The half-width of Student's interval for the chips a hand, or null if the samples do not vary. */
export function halfWidth(winnings: Winnings, confidence: number): number | null {
  const error = standardError(winnings);
  return error === null ? null : studentQuantile(confidence, winnings.samples - 1) * error;
}

/** How far skew can move the end of an interval of `t` standard errors: the first term of its Cornish-Fisher expansion. */
export function skewAllowance(winnings: Winnings, t: number): number {
  const error = standardError(winnings);
  if (error === null) return 0;
  const { samples, weight, squares, cubes } = winnings;
  const skewness = Math.abs(cubes / weight) / (squares / weight) ** 1.5;
  return (error * skewness * (2 * t * t + 1)) / (6 * Math.sqrt(samples));
}

/** The standard error of the chips a hand, or null if the samples do not vary. */
export function standardError(winnings: Winnings): number | null {
  const { hands, samples, weight, squares } = winnings;
  if (samples < 2 || Math.sqrt(squares / weight) * STEPS_PER_CHIP < 1) return null;
  return Math.sqrt((squaresAboutRate(winnings) * samples) / (samples - 1)) / hands;
}

/** The sum of squared residuals. A sample's residual is its chips, minus its hands times the overall rate. */
export function squaresAboutRate({ hands, total, weight, mean, squares }: Winnings): number {
  return squares + weight * (mean - total / hands) ** 2;
}
