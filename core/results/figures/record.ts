import type { SeriesPoint } from "./series.ts";
import { bestEstimator, type PlayerTally, winningsOf } from "./tally.ts";
import { addWinnings, halfWidth, newWinnings, type Winnings } from "./winnings.ts";

/** One player's result over any matches, in big blinds, so that different games can be added up. */
export interface PlayerRecord {
  hands: number;
  total: number;
  /** The part of the total that is known to be luck. */
  luck: number;
  /** Whether the luck of every deal was removed from any of the hands. */
  adjusted: boolean;
  /** The hands that have been analysed, each by the best estimator of its match. */
  readonly estimated: Winnings;
}

export function newRecord(): PlayerRecord {
  return { hands: 0, total: 0, luck: 0, adjusted: false, estimated: newWinnings() };
}

/** What a player won in one match, in units of which a big blind has `blind`. The tally may lack some of the hands. */
export interface MatchWinnings {
  readonly blind: number;
  readonly hands: number;
  readonly total: number;
  readonly tally?: PlayerTally;
}

export function addMatch(record: PlayerRecord, { blind, hands, total, tally }: MatchWinnings): void {
  record.hands += hands;
  record.total += total / blind;
  if (tally === undefined || tally.actual.hands === 0) return;
  const estimator = bestEstimator([tally]);
  const estimated = winningsOf(tally, estimator) ?? tally.actual;
  record.luck += (tally.actual.total - estimated.total) / blind;
  record.adjusted ||= estimator === "cards" || estimator === "aivat";
  addWinnings(record.estimated, estimated, 1 / blind);
}

/** The rate with the known luck removed. Its interval is null until every hand has been analysed. */
export function rateOf({ hands, total, luck, estimated }: PlayerRecord): {
  mbbPerHand: number;
  ci95: number | null;
} {
  const width = estimated.hands < hands ? null : halfWidth(estimated, 0.95);
  return { mbbPerHand: (1000 * (total - luck)) / hands, ci95: width === null ? null : 1000 * width };
}

const MOST_POINTS = 200;

/**
 * The total after each match, with and without luck, from the first match on. `sums` are the record as it grew when the
 * matches were added latest first, starting from nothing.
 */
export function lifetimeLine(sums: readonly PlayerRecord[]): SeriesPoint[] {
  const whole = sums[sums.length - 1];
  const step = Math.ceil(sums.length / MOST_POINTS);
  return sums
    .filter((later, index) => index % step === 0 || later === whole)
    .map((later) => {
      const [total, luck] = [whole.total - later.total, whole.luck - later.luck];
      return { hands: whole.hands - later.hands, totals: [total], estimates: { cards: [total - luck] } };
    })
    .reverse();
}
