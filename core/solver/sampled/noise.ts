import { type Random, randomBelow } from "../../poker/random.ts";
import { valueAgainst } from "../best-response/response.ts";
import { slotOf } from "../best-response/situations.ts";
import type { Tree } from "../exact/tree.ts";
import { frequenciesOf, type Sample } from "./observations.ts";

/**
 * Added to each action's count when its error is reckoned, as in the Agresti-Coull interval. Without it, an action
 * that was never seen would count as impossible.
 */
const ADDED_COUNT = 2;
const TRIALS = 100;
/** Student's quantile for 95%, with as many degrees of freedom as there are trials. */
const QUANTILE = 1.984;

/** An action's probability, for reckoning its error. */
export function smoothed(count: number, visits: number, actions: number): number {
  return (count + ADDED_COUNT) / (visits + ADDED_COUNT * actions);
}

/** The half-width of a 95% interval for what fixed responses win from the policy behind a sample, in chips a hand. */
export function marginOf(tree: Tree, responses: Float64Array, sample: Sample, random: Random): number {
  const table = frequenciesOf(tree, sample);
  const value = valueAgainst(tree, responses, table);
  const shaken = new Float64Array(table.length);
  let squares = 0;
  for (let trial = 0; trial < TRIALS; trial++) {
    shaken.set(table);
    addNoise(tree, shaken, sample, random);
    squares += (valueAgainst(tree, responses, shaken) - value) ** 2;
  }
  return QUANTILE * Math.sqrt(squares / TRIALS);
}

/**
 * Adds noise with the covariance of each situation's frequencies. A probability may go below zero, which does no
 * harm, since a fixed response's value is linear in each of them.
 */
function addNoise(tree: Tree, table: Float64Array, { counts, visits }: Sample, random: Random): void {
  for (const decision of tree.decisions.values()) {
    const actions = decision.children.length;
    for (let view = 0; view < decision.values.length; view++) {
      const seen = visits[slotOf(decision, view)];
      if (seen === 0) continue;
      let total = 0;
      for (let action = 0; action < actions; action++) {
        const slot = slotOf(decision, view, action);
        const sign = 2 * randomBelow(random, 2) - 1;
        const step = sign * Math.sqrt(smoothed(counts[slot], seen, actions) / seen);
        table[slot] += step;
        total += step;
      }
      for (let action = 0; action < actions; action++) {
        const slot = slotOf(decision, view, action);
        table[slot] -= total * smoothed(counts[slot], seen, actions);
      }
    }
  }
}
