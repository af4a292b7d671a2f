// Runs in the worker thread that solves games.
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Game } from "../../core/poker/game.ts";
import { solveInSteps } from "../../core/solver/exact/solve.ts";
import type { Strategy } from "../../core/solver/exact/strategy.ts";
import type { Cancellation } from "../../core/threads/task.ts";

const TURN_MS = 20;

/**
 * Solves take turns, so that a small game never waits for a large one. `share` is one shared number, by which each
 * turn's length is multiplied. A step that overruns its turn is paid for from the next ones.
 */
export async function solve(
  { game, share }: { game: Game; share: Float64Array },
  cancellation: Cancellation,
): Promise<Strategy> {
  let allowedMs = 0;
  for (const steps = solveInSteps(game); ; await nextTurn()) {
    cancellation.throwIfAborted();
    for (allowedMs += TURN_MS * share[0]; allowedMs > 0; ) {
      const started = performance.now();
      const step = steps.next();
      if (step.done) return step.value.strategy;
      allowedMs -= performance.now() - started;
    }
  }
}
