// Compares an action's value with the values of what the strategy usually plays.

import { type Cost, isShunned, isUsual } from "./grades.ts";
import { type Option, totalOf } from "./options.ts";
import type { Weighing } from "./values/weighing.ts";

/** By action. */
export function meansOf({ trials }: Weighing): number[] {
  return trials[0].map((_, action) => trials.reduce((sum, trial) => sum + trial[action], 0) / trials.length);
}

/**
 * Caps the value of each action that the strategy avoids at what it would be worth against a sound answer, so that a
 * leak in the strategy cannot make it look good.
 */
export function withoutLeaks(weighing: Weighing, options: readonly Option[]): Weighing {
  const { trials, ceilings } = weighing;
  if (ceilings === undefined) return weighing;
  const shunned = options.flatMap(({ index, probability }) => (isShunned(probability) ? index : []));
  const capped = (value: number, index: number): number =>
    shunned.includes(index) ? Math.min(value, ceilings[index]) : value;
  return { ...weighing, trials: trials.map((trial) => trial.map(capped)) };
}

/**
 * The cost is against the usual actions, mixed as the strategy mixes them. Each of those is fine, so the least that
 * an action can have cost is measured against the worst of them.
 */
export function costOf(weighing: Weighing, options: readonly Option[], taken: Option): Cost {
  const usual = usualOf(options);
  const costs = usual.map(({ index }) => costAgainst(weighing, index, taken.index));
  const mixed = (key: keyof Cost): number =>
    costs.reduce((sum, cost, at) => sum + usual[at].probability * cost[key], 0) / totalOf(usual);
  return { chips: mixed("chips"), least: Math.min(...costs.map(({ least }) => least)), most: mixed("most") };
}

/** How much more an action is worth than the best of the usual ones. */
export function gainOf(weighing: Weighing, options: readonly Option[], taken: Option): number {
  const values = meansOf(weighing);
  return values[taken.index] - Math.max(...usualOf(options).map(({ index }) => values[index]));
}

/**
 * The actions that the strategy usually takes. If it spreads its play over so many sizes that none is usual, all that
 * it plays count as usual.
 */
function usualOf(options: readonly Option[]): Option[] {
  const usual = options.filter(({ probability }) => isUsual(probability));
  return usual.length > 0 ? usual : options.filter(({ probability }) => probability > 0);
}

function costAgainst({ trials, slack }: Weighing, other: number, taken: number): Cost {
  const gaps = trials.map((trial) => trial[other] - trial[taken]);
  const chips = gaps.reduce((sum, gap) => sum + gap) / gaps.length;
  const squares = gaps.reduce((sum, gap) => sum + (gap - chips) ** 2, 0);
  const noise = 2 * Math.sqrt(squares / Math.max(1, gaps.length - 1) / gaps.length);
  const margin = Math.hypot(noise, slack?.[other] ?? 0, slack?.[taken] ?? 0);
  return { chips, least: chips - margin, most: chips + margin };
}
