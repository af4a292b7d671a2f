import { type PlayerTally, winningsOf } from "../figures/tally.ts";
import { standardError, type Winnings } from "../figures/winnings.ts";
import { ESTIMATOR_NAMES, type EstimatorName } from "../luck/estimates.ts";

/** An estimator adds more noise than it removes if its values are this many times as large as the chips. */
const NOISY_RATIO = 1.25;

/**
 * The estimator that removes most luck, among those that valued every hand of these players and add no noise.
 * Estimators allow for bets to come, so they overshoot where pots stay small, as between two players who only call.
 *
 * The choice must not favour any verdict. So it sees only how large the amounts are, and not who won them, what they
 * add up to, or what either test would say. It also takes a clear gap, so that luck seldom makes the choice.
 */
export function soundEstimator(players: readonly PlayerTally[]): EstimatorName | null {
  const chips = players.map(({ actual }) => actual);
  // If the plain chips never vary, they have no interval, so an estimator is never passed over for them.
  const mostSize = chips.some((each) => standardError(each) !== null)
    ? NOISY_RATIO * sizeOf(chips)
    : Number.POSITIVE_INFINITY;
  const isSound = (name: EstimatorName): boolean => {
    const values = players.flatMap((player) => winningsOf(player, name) ?? []);
    return values.length === players.length && sizeOf(values) <= mostSize;
  };
  return ESTIMATOR_NAMES.findLast(isSound) ?? null;
}

/** The root of the sum of all samples' squares, which is the same whether each was won or lost. */
function sizeOf(players: readonly Winnings[]): number {
  return Math.sqrt(players.reduce((sum, { squares, weight, mean }) => sum + squares + weight * mean ** 2, 0));
}
