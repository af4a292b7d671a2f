import type { EstimatorName } from "../luck/estimates.ts";
import { bestEstimator, type PlayerTally, winningsOf } from "./tally.ts";
import { addSample, newWinnings, type Winnings } from "./winnings.ts";

/**
 * Several people's winnings together, by the best estimator that covers them all. One person's hands are not
 * independent, since they share a skill, and nor are a pair's. So each group is one sample, which counts by its hands.
 */
export function pool(people: readonly { readonly group: number; readonly tally: PlayerTally }[]): {
  estimator: EstimatorName | null;
  winnings: Winnings;
} {
  const played = people.filter(({ tally }) => tally.actual.hands > 0);
  const estimator = played.length === 0 ? null : bestEstimator(played.map(({ tally }) => tally));
  const groups = new Map<number, { total: number; hands: number }>();
  for (const { group, tally } of played) {
    const { total, hands } = winningsOf(tally, estimator) ?? tally.actual;
    const sum = groups.get(group) ?? { total: 0, hands: 0 };
    groups.set(group, { total: sum.total + total, hands: sum.hands + hands });
  }
  const winnings = newWinnings();
  for (const { total, hands } of groups.values()) addSample(winnings, total, hands);
  return { estimator, winnings };
}
