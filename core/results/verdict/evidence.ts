import { correlation, pairKey } from "../figures/pairs.ts";
import { studentQuantile } from "../figures/student.ts";
import { bestEstimator, type Tally, winningsOf } from "../figures/tally.ts";
import { chipsPerHand, skewAllowance, standardError, type Winnings } from "../figures/winnings.ts";
import type { EstimatorName } from "../luck/estimates.ts";
import { soundEstimator } from "./estimator.ts";

/** A shorter run has seldom met the rare large pots that make most of the variance. */
export const MIN_SAMPLES = 30;
/** How often a match between equal players may be said to have a real winner. */
const FALSE_ALARMS = 0.05;
/** The always-valid test is at its sharpest after about eight times this many samples. */
const PRIOR_SAMPLES = 200;
/**
 * A difference with no real variance can still show this much from rounding, as a share of the two players'
 * variances.
 */
const ROUNDING = 1e-9;

/** Tests of what a tally shows about its players, by the estimator that removes most luck and adds no noise. */
export class Evidence {
  /** The players who have played enough to be compared. */
  readonly ranked: readonly number[];
  readonly estimator: EstimatorName | null;
  /** Whether one that usually removes more luck was passed over, because it adds noise here. */
  readonly passedOver: boolean;
  /** By player. */
  readonly winnings: readonly Winnings[];
  readonly #tally: Tally;
  readonly #alwaysValid: boolean;

  /** With `alwaysValid`, the tests keep their rate of false alarms however often they are made as hands come in. */
  constructor(tally: Tally, alwaysValid: boolean) {
    const { players } = tally;
    this.#tally = tally;
    this.#alwaysValid = alwaysValid;
    this.ranked = [...players.keys()].filter((player) => players[player].actual.samples >= MIN_SAMPLES);
    const ranked = this.ranked.map((at) => players[at]);
    const best = bestEstimator(ranked.length > 0 ? ranked : players);
    this.estimator = ranked.length > 0 ? soundEstimator(ranked) : best;
    this.passedOver = this.estimator !== best;
    this.winnings = players.map((player) => winningsOf(player, this.estimator) ?? player.actual);
  }

  rate(player: number): number {
    return chipsPerHand(this.winnings[player]);
  }

  /** The least that a player's true rate is likely to be. */
  lowerBound(player: number): number {
    const winnings = this.winnings[player];
    if (winnings.samples < 2) return Number.NEGATIVE_INFINITY;
    const errors = this.#errorsNeeded(winnings.samples);
    return this.rate(player) - errors * (standardError(winnings) ?? 0) - skewAllowance(winnings, errors);
  }

  /** Whether one player's rate is above another's by more than luck explains, paired where they share deals. */
  beats(player: number, rival: number): boolean {
    const both = [this.winnings[player], this.winnings[rival]];
    const [own, other] = both.map((winnings) => standardError(winnings) ?? 0);
    const shared = own * other === 0 ? 0 : 2 * own * other * this.#correlation(player, rival);
    const variance = own ** 2 + other ** 2 - shared;
    if (variance <= ROUNDING * (own ** 2 + other ** 2)) return false;
    const samples = Math.min(both[0].samples, both[1].samples);
    // When payoffs have only a few sizes, a rate moves in steps. Half a step is added to the margin, or false alarms
    // could exceed their limit.
    const errors = this.#errorsNeeded(samples) + 1 / Math.sqrt(samples);
    const skew = skewAllowance(both[0], errors) + skewAllowance(both[1], errors);
    return this.rate(player) - this.rate(rival) > errors * Math.sqrt(variance) + skew;
  }

  #correlation(player: number, rival: number): number {
    const { pairs } = this.#tally;
    // This is exact for two players, and otherwise the case that shows the least.
    if (pairs === undefined) return -1;
    const [first, second] = player < rival ? [player, rival] : [rival, player];
    const pair = pairs[pairKey(first, second)];
    const products = this.estimator === null ? pair?.actual : pair?.estimates[this.estimator];
    return products === undefined ? 0 : correlation(products, this.winnings[first], this.winnings[second]);
  }

  /** How many standard errors a lead must have. */
  #errorsNeeded(samples: number): number {
    // Any of the players might have led by luck, so they share the false alarms, each on one side of zero.
    const twoSided = (2 * FALSE_ALARMS) / Math.max(2, this.ranked.length);
    if (!this.#alwaysValid) return studentQuantile(1 - twoSided, samples - 1);
    // This is Robbins' normal mixture boundary, which a fair game ever crosses with at most that probability.
    const ratio = samples / PRIOR_SAMPLES;
    return Math.sqrt((1 + 1 / ratio) * (Math.log(1 + ratio) - 2 * Math.log(twoSided)));
  }
}
