/** The ways to take luck out of a result, from the one that removes least to the one that removes most. */
export const ESTIMATOR_NAMES = ["all-in", "cards", "aivat"] as const;

export type EstimatorName = (typeof ESTIMATOR_NAMES)[number];

/** A value for each estimator that applies. */
export type ByEstimator<Value> = { [Name in EstimatorName]?: Value };

/** One hand's payoffs with luck removed, by position. An estimator that could not value the hand is left out. */
export type Estimates = Readonly<ByEstimator<readonly number[]>>;

/** What each estimator removes, as it reads in "With ... removed". */
export const LUCK_REMOVED: Readonly<Record<EstimatorName, string>> = {
  "all-in": "all-in luck",
  cards: "card luck",
  aivat: "luck",
};

/** The estimator that removes most luck, among those that valued a hand. */
export function bestOf(estimates: Readonly<ByEstimator<unknown>>): EstimatorName | undefined {
  return ESTIMATOR_NAMES.findLast((name) => estimates[name] !== undefined);
}
