// The worker thread that solves games. They take turns, so that a small game never waits for a large one.
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Game } from "../../core/poker/game.ts";
import { solveInSteps } from "../../core/solver/exact/solve.ts";
import type { Strategy } from "../../core/solver/exact/strategy.ts";
import { answerQuestions } from "./thinker-thread.ts";

const TURN_MS = 20;

answerQuestions(async (game: Game): Promise<Strategy> => {
  for (const steps = solveInSteps(game); ; await nextTurn()) {
    for (const turnEnd = performance.now() + TURN_MS; performance.now() < turnEnd; ) {
      const step = steps.next();
      if (step.done) return step.value.strategy;
    }
  }
});
