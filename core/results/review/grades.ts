import { type Betting, potOf } from "../../poker/betting.ts";
import { bigBlind, type Game } from "../../poker/game.ts";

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

/** What an action cost against the best, in chips, and the bounds of that estimate. */
export interface Cost {
  readonly chips: number;
  readonly least: number;
  readonly most: number;
}

/** The grade of the least that the action can have cost. Null if the bounds leave too much open. */
export function gradeOf(game: Game, betting: Betting, { chips, least, most }: Cost): Grade | null {
  const pot = Math.max(potOf(betting), LEAST_POT_IN_BLINDS * bigBlind(game));
  const levelOf = (cost: number): number =>
    GRADES.findLastIndex((grade) => Math.max(0, cost) >= GRADE_FROM[grade] * pot);
  const level = levelOf(least);
  return levelOf(most) >= level + 2 && levelOf(chips) > level ? null : GRADES[level];
}
