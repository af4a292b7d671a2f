import { availableParallelism } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import type { Bot } from "../../core/bots/bot.ts";
import { definitionFor, loadRecipe } from "../../core/bots/create.ts";
import type { BotDefinition } from "../../core/bots/definition.ts";
import type { Action } from "../../core/poker/betting.ts";
import type { Game } from "../../core/poker/game.ts";
import { quickRandom } from "../../core/poker/quick-random.ts";
import type { PlayerState } from "../../core/poker/setup.ts";
import type { Estimates } from "../../core/results/luck/estimates.ts";
import { ThreadPool } from "../../core/threads/pool.ts";
import type * as tasks from "./bot-tasks.ts";
import { type Asker, Solver } from "./solver.ts";

/** A built-in bot in one seat of one match. The same hands, state and 32-bit seed give the same action. */
export interface SeatedBot {
  decide(game: Game, state: PlayerState, seed: number): Action | Promise<Action>;
  /** Told of the last state of every hand, in order. */
  observe?(game: Game, state: PlayerState): void;
}

type BotThread = ThreadPool<typeof tasks>;

const BOT_TASKS = "#built/sidecar/threads/bot-tasks.js";
/** Each slow thread loads its own copy of a strategy, so memory limits them on a large machine. */
const MAX_SLOW_THREADS = 4;
const GIVE_WAY_MS = 20;
const LONGEST_GIVING_WAY_MS = 5000;

/**
 * Seats built-in bots for the sidecar, each in the kind of thread that its definition names. Quick bots share one
 * thread, which answers in order, so a decision waits for at most one from each other table. Slow bots share
 * threads of a lower priority, and solving, working out luck and coaching have one each.
 */
export class Thinker {
  readonly #solver = new Solver();
  readonly #quick: BotThread = new ThreadPool(BOT_TASKS, { overlap: true });
  readonly #luck: BotThread;
  readonly #coach: BotThread;
  readonly #slow: readonly BotThread[];
  #slowDecisions = 0;

  /**
   * By default, slow bots leave one core to everything else. With `background`, they, luck and the coach get only
   * the time that is left over, which on a machine that other programs keep busy is next to none.
   */
  constructor({
    slowThreads = Math.max(1, Math.min(availableParallelism() - 1, MAX_SLOW_THREADS)),
    background = true,
  } = {}) {
    const thread = (): BotThread => new ThreadPool(BOT_TASKS, { background });
    this.#luck = thread();
    this.#coach = thread();
    this.#slow = Array.from({ length: slowThreads }, thread);
  }

  /** Whether every slow thread is thinking, and has another decision waiting behind that one. Luck and reviews can wait, and do not count. */
  get saturated(): boolean {
    return this.#slowDecisions >= 2 * this.#slow.length;
  }

  /**
   * Rejects an unknown name, or a game that the bot refuses. It does not wait for a game to be solved or a
   * strategy to load: the first decision does. The asker's signal gives up the seat, and stops the work done for it.
   */
  async seat(bot: string | BotDefinition, game: Game, asker: Required<Asker>): Promise<SeatedBot> {
    const { signal } = asker;
    const definition = definitionFor(bot, game);
    const { recipe, thread, adapts } = definition;
    if (thread !== "main" && !adapts) return { decide: this.#inThread(definition, signal) };

    const making = (await loadRecipe(recipe))(game, { solve: () => this.#solver.solve(game, asker) });
    if (making instanceof Promise && !adapts) {
      // A failure is reported by the first decision, if there is one.
      making.catch(() => {});
      return { decide: async (game, state, seed) => (await making).decide(game, state, quickRandom(seed)) };
    }
    const local = await making;
    return {
      decide:
        thread === "main"
          ? (game, state, seed) => local.decide(game, state, quickRandom(seed))
          : this.#inThread(definition, signal, local),
      observe: local.observe?.bind(local),
    };
  }

  /**
   * Has a coach judge a move, or give its opinion on a turn. A slow coach runs in the slow bots' threads, where its
   * searches from the hand may still be cached. It lets any decisions that are waiting there go first.
   */
  async coach<Task extends "advise" | "opine">(
    task: Task,
    bot: string | BotDefinition,
    request: Omit<Parameters<(typeof tasks)[Task]>[0], "recipe" | "solution">,
    player: string,
  ): Promise<Awaited<ReturnType<(typeof tasks)[Task]>>> {
    const { recipe, thread } = definitionFor(bot, request.game);
    const solution = thread === "main" ? await this.#solver.solve(request.game, { player }) : undefined;
    const deadline = performance.now() + LONGEST_GIVING_WAY_MS;
    while (thread === "slow" && this.#leastBusy(thread).pending > 0 && performance.now() < deadline)
      await sleep(GIVE_WAY_MS);
    const pool = thread === "slow" ? this.#leastBusy(thread) : this.#coach;
    return pool.run(task, { ...request, recipe, solution } as Parameters<(typeof tasks)[Task]>[0]);
  }

  /** `known` is by seat. A slow bot's hands go to the slow threads, which may still have its searches. */
  estimate(request: tasks.LuckRequest, known: readonly (BotDefinition | null)[]): Promise<Estimates[]> {
    const thread = known.some((bot) => bot?.thread === "slow") ? this.#leastBusy("slow") : this.#luck;
    return thread.run("estimate", { ...request, recipes: known.map((bot) => bot?.recipe ?? null) });
  }

  /** Ends the threads, and rejects whatever waits for them. */
  async close(): Promise<void> {
    await Promise.all(
      [this.#solver, this.#quick, this.#luck, this.#coach, ...this.#slow].map((threads) => threads.close()),
    );
  }

  /**
   * A seat keeps to one thread for a whole hand, so that the bot finds there what it cached earlier in the hand.
   * `observer` is the copy of an adapting bot that watches the hands in this thread.
   */
  #inThread(definition: BotDefinition, signal: AbortSignal, observer?: Bot): SeatedBot["decide"] {
    const { recipe, quickRounds = 0 } = definition;
    let latest: { readonly hand: number; readonly thread: BotThread } | undefined;
    return (game, state, seed) => {
      const question = { recipe, game, state, memory: observer?.memory, seed };
      if (state.betting.round < quickRounds) return this.#quick.run("decide", question, signal);
      if (latest?.hand !== state.number)
        latest = { hand: state.number, thread: this.#leastBusy(definition.thread) };
      const deciding = latest.thread.run("decide", question, signal);
      if (definition.thread !== "slow") return deciding;
      this.#slowDecisions++;
      return deciding.finally(() => this.#slowDecisions--);
    };
  }

  #leastBusy(kind: BotDefinition["thread"]): BotThread {
    if (kind !== "slow") return this.#quick;
    return this.#slow.reduce((best, thread) => (thread.pending < best.pending ? thread : best));
  }
}
