// Runs in the worker thread that solves games.
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Game } from "../../core/poker/game.ts";
import { solveInSteps } from "../../core/solver/exact/solve.ts";
import type { Strategy } from "../../core/solver/exact/strategy.ts";
import type { Cancellation } from "../../core/threads/task.ts";

const TURN_MS = 20;

/**
 * Solves a game in short turns, alternating with other solves, so that a small game never waits for a large one.
 * `share` holds one number, which the main thread may change, and which scales the length of this solve's turns. If a
 * step overruns its turn, the next turns are shortened to make up for it.
 */
export async function solve(
  { game, share }: { game: Game; share: Float64Array },
  cancellation: Cancellation,
): Promise<Strategy> {
  let allowedMs = 0;
  for (const steps = solveInSteps(game); ; await nextTurn()) {
    cancellation.throwIfAborted();
    for (allowedMs += TURN_MS * share[0]; allowedMs > 0;) {
      const started = performance.now();
      const step = steps.next();
      if (step.done) return step.value.strategy;
      allowedMs -= performance.now() - started;
    }
  }
}
