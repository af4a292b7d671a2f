// A turn's actions as a player thinks of them, with nearby sizes as one.
import type { Action, Betting } from "../poker/betting.ts";
import type { Game } from "../poker/game.ts";
import { holdingsOf } from "../poker/holdings.ts";
import { sameAction } from "../solver/betting/action-order.ts";
import { partOfPot } from "../solver/betting/translation.ts";
import { rangeAfter, weightOf } from "../solver/cards/range.ts";
import type { Choice } from "../solver/policy.ts";
import type { Assessment } from "./values/assess.ts";
import type { Situation } from "./values/weighing.ts";

/**
 * Sizes are compared by the pot plus the raise. A size that was taken counts as any within this ratio of it: a bet of
 * 2/3 pot as 1/3 pot or the whole pot, though neither of those counts as the other.
 */
const NEARBY_RATIO = 1.3;
/** A strategy that reads an earlier bet in two ways has a size for each. Those within this ratio are listed once. */
const ALIKE_RATIO = 1.1;

/** One or more of a turn's actions. The probability is that of them all, and `action` stands for them. */
export interface Option extends Choice {
  /** The place of `action` among the assessment's actions. */
  readonly index: number;
  /** If `action` was taken: the other sizes that count as it, and that the strategy plays. */
  readonly nearby: readonly Action[];
}

/** In the order of the assessment's actions. Without hole cards, the probabilities are those of the whole range. */
export function optionsOf(
  game: Game,
  { betting, hole }: Situation,
  { play, ownRange, exact }: Assessment,
  taken?: Action,
): Option[] {
  const singles = play.actions.map((action, index): Option => {
    const chances = play.probabilities[index];
    const probability =
      hole.length > 0
        ? chances[holdingsOf(game).indexOf(hole)]
        : weightOf(rangeAfter(ownRange, chances)) / weightOf(ownRange);
    return { action, index, probability, nearby: [] };
  });
  // A solved strategy knows every size, and the exact value of each.
  if (exact) return singles;
  const isTaken = ({ action }: Option): boolean => taken !== undefined && sameAction(action, taken);
  const options: Option[] = [];
  let left = singles.toSorted(
    (a, b) => Number(isTaken(b)) - Number(isTaken(a)) || b.probability - a.probability,
  );
  while (left.length > 0) {
    const [first] = left;
    const ratio = isTaken(first) ? NEARBY_RATIO : ALIKE_RATIO;
    const group = left.filter(({ action }) => isWithin(ratio, betting, action, first.action));
    const others = singles.filter((each) => each !== first && group.includes(each) && each.probability > 0);
    const nearby = isTaken(first) ? distinctSizes(betting, first, others) : [];
    options.push({ ...first, probability: totalOf(group), nearby });
    left = left.filter((each) => !group.includes(each));
  }
  return options.sort((a, b) => a.index - b.index);
}

/** The chance of an action, or of a size that counts as it. */
export function chanceOfNearby(betting: Betting, choices: readonly Choice[], taken: Action): number {
  return totalOf(choices.filter(({ action }) => isWithin(NEARBY_RATIO, betting, action, taken)));
}

/** The others' actions, less each that is alike to the first's or to an earlier one's. */
function distinctSizes(betting: Betting, first: Choice, others: readonly Choice[]): Action[] {
  const kept = [first.action];
  for (const { action } of others)
    if (!kept.some((each) => isWithin(ALIKE_RATIO, betting, each, action))) kept.push(action);
  return kept.slice(1);
}

function isWithin(ratio: number, betting: Betting, a: Action, b: Action): boolean {
  const sizes = [a, b].map((action) => 1 + partOfPot(betting, action));
  return a.type === b.type && Math.max(...sizes) <= ratio * Math.min(...sizes);
}

export function totalOf(choices: readonly Choice[]): number {
  return choices.reduce((sum, { probability }) => sum + probability, 0);
}
