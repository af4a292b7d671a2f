import { type Betting, potOf } from "../poker/betting.ts";
import { bigBlind, type Game } from "../poker/game.ts";

export const GRADES = ["fine", "inaccuracy", "mistake", "blunder"] as const;
export type Grade = (typeof GRADES)[number];

/** The least cost of each grade, as a part of the pot. */
export const GRADE_FROM: Readonly<Record<Grade, number>> = {
  fine: 0,
  inaccuracy: 0.03,
  mistake: 0.1,
  blunder: 0.25,
};
/** A smaller pot counts as this many big blinds, or every slip before the flop would be a blunder. */
export const LEAST_POT_IN_BLINDS = 4;

/** The strategy's usual actions are those that it takes at least this often. They are always fine. */
export const USUAL_FROM = 0.1;
/** It shuns those that it takes less often than this. */
const SHUNNED_BELOW = 0.05;

/** Frequencies are shown as whole percentages, and whatever is shown as 10% is usual. */
export function isUsual(probability: number): boolean {
  return Math.round(100 * probability) >= 100 * USUAL_FROM;
}

export function isShunned(probability: number): boolean {
  return probability < SHUNNED_BELOW;
}

/** What an action cost against one range, in chips, and the bounds of that estimate. */
export interface Cost {
  readonly chips: number;
  readonly least: number;
  readonly most: number;
}

/** The least cost that is not fine at a turn, in chips. */
export function leastFault(game: Game, betting: Betting): number {
  return GRADE_FROM.inaccuracy * gradingPot(game, betting);
}

/**
 * Grades an action by the least that it can have cost. `costs` has one entry for each range that the opponent may
 * hold, the likeliest first. The grade follows the first, but is at most one worse than any other would give. Null if
 * the estimate is too wide to tell a fine action from a mistake.
 */
export function gradeOf(game: Game, betting: Betting, costs: readonly Cost[]): Grade | null {
  const pot = gradingPot(game, betting);
  const levelOf = (cost: number): number =>
    GRADES.findLastIndex((grade) => Math.max(0, cost) >= GRADE_FROM[grade] * pot);
  const [likeliest] = costs;
  const mildest = levelOf(Math.min(...costs.map(({ least }) => least)));
  if (mildest > 0) return GRADES[Math.min(levelOf(likeliest.least), mildest + 1)];
  const mayBeMistake = costs.some(({ most }) => levelOf(most) >= GRADES.indexOf("mistake"));
  return mayBeMistake && levelOf(likeliest.chips) > 0 ? null : "fine";
}

function gradingPot(game: Game, betting: Betting): number {
  return Math.max(potOf(betting), LEAST_POT_IN_BLINDS * bigBlind(game));
}
