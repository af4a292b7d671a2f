import type { Game } from "../../core/poker/game.ts";
import { mbbOf } from "../../core/results/figures/player-results.ts";
import { type Solution, solveInSteps } from "../../core/solver/exact/solve.ts";

/** Solves a game, and tells standard error how far it has come each time the iterations have doubled. */
export function solveWithProgress(game: Game): Solution {
  const steps = solveInSteps(game);
  for (let due = 0; ;) {
    const { done, value } = steps.next();
    if (done) return value;
    if (value.iterations < due) continue;
    console.error(`Iteration ${value.iterations}: exploitability ${mbbText(game, value.exploitability)}`);
    due = 2 * value.iterations || 1;
  }
}

/** Amounts are in chips a hand unless the name says otherwise. `value` is the first of `values`. */
export function solutionJson(game: Game, solution: Solution): string {
  const { values, exploitability, nashConv, informationSets, iterations } = solution;
  const exploitabilityMbb = mbbOf(game, exploitability);
  return JSON.stringify(
    { value: values[0], values, exploitability, exploitabilityMbb, nashConv, informationSets, iterations },
    null,
    2,
  );
}

export function solutionText(game: Game, solution: Solution): string {
  const rows = [
    ...solution.values.map((value, position) => [
      `Value to position ${position}`,
      `${value.toFixed(6)} chips/hand`,
    ]),
    ["Exploitability", mbbText(game, solution.exploitability)],
    ["NashConv", mbbText(game, solution.nashConv)],
    ["Information sets", solution.informationSets.toLocaleString("en-US")],
    ["Iterations", solution.iterations.toLocaleString("en-US")],
  ];
  return rows.map(([label, figure]) => label.padEnd(21) + figure).join("\n");
}

function mbbText(game: Game, chips: number): string {
  return `${mbbOf(game, chips).toFixed(3)} mbb/hand`;
}
