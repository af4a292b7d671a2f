import { GameCache } from "../../core/bots/game-cache.ts";
import type { Game } from "../../core/poker/game.ts";
import { makeGame } from "../../core/poker/notation/definition.ts";
import type { Strategy } from "../../core/solver/exact/strategy.ts";
import { ThreadPool } from "../../core/threads/pool.ts";
import type * as tasks from "./solver-tasks.ts";

interface RunningSolve {
  readonly strategy: Promise<Strategy>;
  readonly stop: AbortController;
  /** One entry for each time that a player asked. */
  readonly players: string[];
  /** Read by the thread: how many players' worth of time it gets. */
  readonly share: Float64Array;
}

/** The player who wants some work done. Aborting the signal withdraws their request. */
export interface Asker {
  readonly player: string;
  readonly signal?: AbortSignal;
}

/** Solves games in a thread of its own. All who ask for a game share one solve, and recent solutions are kept. */
export class Solver {
  readonly #pool = new ThreadPool<typeof tasks>("#built/sidecar/threads/solver-tasks.js", { overlap: true });
  readonly #solved = new GameCache<Strategy>();
  /** By the game's definition. */
  readonly #running = new Map<string, RunningSolve>();

  /** Aborting rejects at once, and stops the solve unless someone else is waiting for it. */
  async solve(game: Game, { player, signal }: Asker): Promise<Strategy> {
    signal?.throwIfAborted();
    const known = this.#solved.find(game);
    if (known !== undefined) return known;
    const key = makeGame(game);
    const solve = this.#running.get(key) ?? this.#start(game);
    this.#running.set(key, solve);
    solve.players.push(player);
    this.#shareOut();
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
      solve.players.splice(solve.players.indexOf(player), 1);
      if (solve.players.length === 0) {
        this.#running.delete(key);
        solve.stop.abort();
      }
      this.#shareOut();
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
    const share = new Float64Array(new SharedArrayBuffer(Float64Array.BYTES_PER_ELEMENT));
    return { strategy: this.#pool.run("solve", { game, share }, stop.signal), stop, players: [], share };
  }

  /** Every player gets the same time, which is split between the games that they wait for. */
  #shareOut(): void {
    const solves = [...this.#running.values()];
    const shares = fairShares(solves.map(({ players }) => players));
    for (const [index, { share }] of solves.entries()) share[0] = shares[index];
  }
}

/**
 * Shares time fairly between players. `wanting` lists, for each piece of work, the players who are waiting for it.
 * Each player has one share, split evenly among their pieces. So if Ann waits for A and B, and Bo for B, then A gets
 * 0.5 and B gets 1.5.
 */
export function fairShares(wanting: readonly (readonly string[])[]): number[] {
  const distinct = wanting.map((players) => [...new Set(players)]);
  const counts = new Map<string, number>();
  for (const player of distinct.flat()) counts.set(player, (counts.get(player) ?? 0) + 1);
  return distinct.map((players) =>
    players.reduce((share, player) => share + 1 / (counts.get(player) ?? 1), 0),
  );
}
