import { bestEstimator, type Tally, winningsOf } from "../figures/tally.ts";
import { chipsPerHand, halfWidth, roundChips, skewAllowance } from "../figures/winnings.ts";
import { LUCK_REMOVED } from "../luck/estimates.ts";

export interface Verdict {
  /** The player with the best rate, after all-in adjustment where that is known. Null if nobody is ahead. */
  readonly leader: number | null;
  /** Whether the leader's winnings are more than luck explains. */
  readonly significant: boolean;
  readonly sentence: string;
}

/** A shorter run has seldom met the rare large pots that make most of the variance. */
const MIN_SAMPLES = 30;
/** How often a match between equal players may be said to have a real winner. */
const FALSE_ALARMS = 0.05;

/** Says whether the lead means anything yet. `names` are in the order of the tally's players; `reader` is "you". */
export function verdictOf(tally: Tally, names: readonly string[], reader: number | null = null): Verdict {
  if (tally.hands === 0) return { leader: null, significant: false, sentence: "No hand has been played." };
  const estimator = bestEstimator(tally.players);
  const winnings = tally.players.map((player) => winningsOf(player, estimator) ?? player.actual);
  const rates = winnings.map(chipsPerHand);
  const leader = rates.indexOf(Math.max(...rates));
  const best = winnings[leader];
  const adjusted = tally.players.some(
    ({ actual }, at) => roundChips(actual.total - winnings[at].total) !== 0,
  );
  const preface = adjusted && estimator ? `With ${LUCK_REMOVED[estimator]} removed, ` : "";
  if (rates[leader] <= 0) {
    return { leader: null, significant: false, sentence: `${adjusted ? `${preface}n` : "N"}obody is ahead.` };
  }
  const unit = tally.deals < tally.hands ? "deal" : "hand";
  const count = `${best.samples.toLocaleString("en-US")} ${unit}${best.samples === 1 ? "" : "s"}`;
  const subject = leader === reader ? `${adjusted ? "y" : "Y"}ou are` : `${names[leader]} is`;
  const verdict = (significant: boolean, rest: string): Verdict => ({
    leader,
    significant,
    sentence: `${preface}${subject} ahead${rest}.`,
  });
  if (best.samples < MIN_SAMPLES) return verdict(false, `, but ${count} cannot tell skill from luck`);
  // Any of the players might have led by luck, so they share the false alarms, each on one side of zero.
  const confidence = 1 - (2 * FALSE_ALARMS) / tally.players.length;
  const width = halfWidth(best, confidence);
  if (width === null)
    return verdict(false, ` by the same amount in every ${unit}, so luck cannot be measured`);
  return rates[leader] > width + skewAllowance(best, confidence)
    ? verdict(true, `, and after ${count} that is unlikely to be luck`)
    : verdict(false, `, but after ${count} that could still be luck`);
}
