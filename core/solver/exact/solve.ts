import { bigBlind, type Game } from "../../poker/game.ts";
import { type Assessment, assess } from "./best-response.ts";
import { DiscountedCfr } from "./cfr.ts";
import { extentOf } from "./size.ts";
import type { Strategy } from "./strategy.ts";
import { buildTree } from "./tree.ts";

/** The exploitability at which solving stops, in thousandths of the big blind a hand. */
const TARGET_MBB = 0.05;
/** Otherwise it stops after an amount of work, never of time, so that every machine finds the same strategy. */
const MAX_WORK = 200_000_000;
const MAX_ITERATIONS = 20_000;
const ITERATIONS_BETWEEN_ASSESSMENTS = 50;

interface SolveProgress extends Assessment {
  readonly iterations: number;
}

/** Plain data, which can be sent to another thread. */
export interface Solution extends SolveProgress {
  readonly informationSets: number;
  readonly strategy: Strategy;
}

/**
 * Solves a game, yielding the latest assessment after each iteration, so that the caller can report it or do
 * other work. The first step throws if `whyUnsolvable` refuses the game.
 */
export function* solveInSteps(game: Game): Generator<SolveProgress, Solution> {
  const tree = buildTree(game);
  const cfr = new DiscountedCfr(tree);
  const target = (TARGET_MBB / 1000) * bigBlind(game);
  const maxIterations = Math.min(MAX_ITERATIONS, MAX_WORK / extentOf(game).size);
  let table = cfr.average();
  let progress = { iterations: 0, ...assess(tree, table) };
  while (progress.exploitability > target && cfr.iterations < maxIterations) {
    for (let step = 0; step < ITERATIONS_BETWEEN_ASSESSMENTS; step++) {
      yield progress;
      cfr.iterate();
    }
    table = cfr.average();
    progress = { iterations: cfr.iterations, ...assess(tree, table) };
  }
  const decisions = [...tree.decisions];
  return {
    ...progress,
    informationSets: decisions.reduce((sum, [, { values }]) => sum + values.length, 0),
    strategy: { table, offsets: new Map(decisions.map(([betting, { offset }]) => [betting, offset])) },
  };
}

export function solve(game: Game): Solution {
  for (const steps = solveInSteps(game); ;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
