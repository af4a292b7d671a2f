import { GameCache } from "../../core/bots/game-cache.ts";
import type { Game } from "../../core/poker/game.ts";
import { makeGame } from "../../core/poker/notation/definition.ts";
import type { Strategy } from "../../core/solver/exact/strategy.ts";
import { ThreadPool } from "../../core/threads/pool.ts";
import type * as tasks from "./solver-tasks.ts";

interface RunningSolve {
  readonly strategy: Promise<Strategy>;
  readonly stop: AbortController;
  waiters: number;
}

/** Solves games in a thread of its own. All who ask for a game share one solve, and recent solutions are kept. */
export class Solver {
  readonly #pool = new ThreadPool<typeof tasks>("#built/sidecar/threads/solver-tasks.js", { overlap: true });
  readonly #solved = new GameCache<Strategy>();
  /** By the game's definition. */
  readonly #running = new Map<string, RunningSolve>();

  /** Aborting rejects at once, and stops the solve unless someone else is waiting for it. */
  async solve(game: Game, signal?: AbortSignal): Promise<Strategy> {
    signal?.throwIfAborted();
    const known = this.#solved.find(game);
    if (known !== undefined) return known;
    const key = makeGame(game);
    const solve = this.#running.get(key) ?? this.#start(game);
    this.#running.set(key, solve);
    solve.waiters++;
    let abort = (): void => {};
    try {
      const strategy = await new Promise<Strategy>((resolve, reject) => {
        abort = () => reject(signal?.reason);
        signal?.addEventListener("abort", abort);
        solve.strategy.then(resolve, reject);
      });
      return this.#solved.get(game, () => strategy);
    } finally {
      signal?.removeEventListener("abort", abort);
      if (--solve.waiters === 0) {
        this.#running.delete(key);
        solve.stop.abort();
      }
    }
  }

  /** The solves that its thread is working on. */
  get pending(): number {
    return this.#pool.pending;
  }

  close(): Promise<void> {
    return this.#pool.close();
  }

  #start(game: Game): RunningSolve {
    const stop = new AbortController();
    return { strategy: this.#pool.run("solve", game, stop.signal), stop, waiters: 0 };
  }
}
