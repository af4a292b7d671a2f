// Runs in the worker thread that solves games.
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Game } from "../../core/poker/game.ts";
import { solveInSteps } from "../../core/solver/exact/solve.ts";
import type { Strategy } from "../../core/solver/exact/strategy.ts";
import type { Cancellation } from "../../core/threads/task.ts";

const TURN_MS = 20;

/** Solves take turns, so that a small game never waits for a large one. */
export async function solve(game: Game, cancellation: Cancellation): Promise<Strategy> {
  for (const steps = solveInSteps(game); ; await nextTurn()) {
    cancellation.throwIfAborted();
    for (const turnEnd = performance.now() + TURN_MS; performance.now() < turnEnd; ) {
      const step = steps.next();
      if (step.done) return step.value.strategy;
    }
  }
}
