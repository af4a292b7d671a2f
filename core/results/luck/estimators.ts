import type { Game } from "../../poker/game.ts";
import type { Hand } from "../../poker/hand.ts";
import { adjustedPayoffs } from "./all-in.ts";
import type { ByEstimator, Estimates, EstimatorName } from "./estimates.ts";

export interface PlayedHand {
  readonly hand: Hand;
  /** By position, the seat at this table that held it. */
  readonly seats: readonly number[];
  /** By position. */
  readonly payoffs: readonly number[];
}

/** Values the hands of one table. Its values have the same expectation as the payoffs, and vary less. */
export interface Estimator {
  readonly name: EstimatorName;
  /** By position, or null if that takes cards which are unknown. */
  estimate(played: PlayedHand): readonly number[] | null;
}

/** What decides which estimators apply at a table. */
export interface TableFacts {
  readonly game: Game;
}

export function estimatorsFor({ game }: TableFacts): Estimator[] {
  return [{ name: "all-in", estimate: ({ hand, payoffs }) => adjustedPayoffs(game, hand, payoffs) }];
}

export function estimateHand(estimators: readonly Estimator[], played: PlayedHand): Estimates {
  const estimates: ByEstimator<readonly number[]> = {};
  for (const estimator of estimators) {
    const values = estimator.estimate(played);
    if (values !== null) estimates[estimator.name] = values;
  }
  return estimates;
}
