import { roundChips } from "../../poker/payoffs.ts";
import { type ByEstimator, ESTIMATOR_NAMES } from "../luck/estimates.ts";
import { newTally, type Tally, winningsOf } from "./tally.ts";

/** Running totals after some number of hands, by player. */
export interface SeriesPoint {
  hands: number;
  totals: number[];
  /** An estimator is left out from the first hand that it could not value. */
  estimates: ByEstimator<number[]>;
}

/** Evenly spaced points for a chart, thinned as the match grows. It is plain JSON. */
export interface Series {
  /** The hands between two points. */
  step: number;
  points: SeriesPoint[];
}

const MAX_POINTS = 200;

export function newSeries(): Series {
  return { step: 1, points: [] };
}

/** Call it after each addition to the tally. */
export function extendSeries(series: Series, tally: Tally): void {
  if (tally.hands < (series.points.at(-1)?.hands ?? 0) + series.step) return;
  series.points.push(pointOf(tally));
  if (series.points.length < MAX_POINTS) return;
  series.points = series.points.filter((_, index) => index % 2 === 1);
  series.step *= 2;
}

/** The line to draw: from zero before the first hand to the tally as it stands. */
export function chartPoints({ points }: Series, tally: Tally): SeriesPoint[] {
  const line = [pointOf(newTally(tally.players.length)), ...points];
  return line[line.length - 1].hands < tally.hands ? [...line, pointOf(tally)] : line;
}

function pointOf({ hands, players }: Tally): SeriesPoint {
  const estimates: SeriesPoint["estimates"] = {};
  for (const name of ESTIMATOR_NAMES) {
    const winnings = players.map((player) => winningsOf(player, name));
    if (winnings.every((each) => each !== null))
      estimates[name] = winnings.map(({ total }) => roundChips(total));
  }
  return { hands, totals: players.map((player) => roundChips(player.actual.total)), estimates };
}
