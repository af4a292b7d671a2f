import type { Tally } from "./tally.ts";
import { roundChips } from "./winnings.ts";

/** Running totals after some number of hands, by player. */
export interface SeriesPoint {
  hands: number;
  totals: number[];
  /** Null from the first hand whose adjustment is unknown. */
  adjustedTotals: number[] | null;
}

/** Evenly spaced points for a chart, thinned as the match grows. It is plain JSON. */
export interface Series {
  /** The hands between two points. */
  step: number;
  points: SeriesPoint[];
}

const MOST_POINTS = 200;

export function newSeries(): Series {
  return { step: 1, points: [] };
}

/** Call it after each addition to the tally. */
export function extendSeries(series: Series, tally: Tally): void {
  if (tally.hands < (series.points.at(-1)?.hands ?? 0) + series.step) return;
  series.points.push(pointOf(tally));
  if (series.points.length < MOST_POINTS) return;
  series.points = series.points.filter((_, index) => index % 2 === 1);
  series.step *= 2;
}

/** The line to draw: from zero before the first hand to the tally as it stands. */
export function chartPoints({ points }: Series, tally: Tally): SeriesPoint[] {
  const zeros = tally.players.map(() => 0);
  const line = [{ hands: 0, totals: zeros, adjustedTotals: zeros }, ...points];
  return line[line.length - 1].hands < tally.hands ? [...line, pointOf(tally)] : line;
}

function pointOf({ hands, players }: Tally): SeriesPoint {
  const known = players.every((player) => player.unadjustedHands === 0);
  return {
    hands,
    totals: players.map((player) => roundChips(player.actual.total)),
    adjustedTotals: known ? players.map((player) => roundChips(player.adjusted.total)) : null,
  };
}
