import { checkBot, createBot } from "../../core/bots/built-in.ts";
import { equilibriumBot } from "../../core/bots/equilibrium.ts";
import { GameCache } from "../../core/bots/game-cache.ts";
import { blankNotes, takeNotes } from "../../core/bots/shark/opponent-model.ts";
import type { Action } from "../../core/poker/betting.ts";
import { decisionRandom } from "../../core/poker/decision-random.ts";
import type { Game } from "../../core/poker/game.ts";
import type { MatchState } from "../../core/poker/hand.ts";
import { parseMatchState } from "../../core/poker/notation/state.ts";
import { type Advice, adviseOn } from "../../core/solver/exact/advice.ts";
import type { Strategy } from "../../core/solver/exact/strategy.ts";
import type { SharkQuestion } from "./thinker-shark.ts";
import { ThinkerThread } from "./thinker-thread.ts";

/** A built-in bot in one seat of one match. The same hands, state and 32-bit seed give the same action. */
export interface SeatedBot {
  decide(state: MatchState, seed: number): Action | Promise<Action>;
  /** Told of the last state of every hand, in order. */
  observe?(state: MatchState): void;
  /** Gives up the seat. A decision asked for afterwards throws. */
  close(): void;
}

type Mind = Omit<SeatedBot, "close">;

/**
 * Seats built-in bots for the sidecar, and keeps their thinking off its thread. Sharks share one worker, which
 * answers in order, so a decision waits for at most one from each other table. Solving has a worker of its own.
 */
export class Thinker {
  readonly #sharks = new ThinkerThread<SharkQuestion, Action>("#built/sidecar/threads/thinker-shark.js");
  readonly #solver = new ThinkerThread<Game, Strategy>("#built/sidecar/threads/thinker-solver.js");
  readonly #strategies = new GameCache<Promise<Strategy>>();

  /** Rejects an unknown name, or a game that the bot refuses. It does not wait for a game to be solved. */
  async seat(name: string, game: Game): Promise<SeatedBot> {
    if (name === "shark") return closable(this.#shark(game));
    if (name === "equilibrium") return closable(this.#equilibrium(game));
    const bot = createBot(name, game);
    return closable({ decide: (state, seed) => bot.decide(state, decisionRandom(seed)) });
  }

  /** How the equilibrium would have played each decision that the line's own position made. */
  async advise(game: Game, matchStateLine: string): Promise<Advice[]> {
    const state = parseMatchState(game, matchStateLine);
    return adviseOn(game, await this.#solve(game), state);
  }

  /** Ends the threads, and rejects whatever waits for them. */
  async close(): Promise<void> {
    await Promise.all([this.#sharks.close(), this.#solver.close()]);
  }

  #shark(game: Game): Mind {
    const notes = blankNotes(game);
    return {
      decide: (state, seed) => this.#sharks.ask({ game, state, notes, seed }),
      observe: (state) => takeNotes(game, notes, state),
    };
  }

  #equilibrium(game: Game): Mind {
    const solved = this.#solve(game);
    return {
      decide: async (state, seed) => equilibriumBot(game, await solved).decide(state, decisionRandom(seed)),
    };
  }

  #solve(game: Game): Promise<Strategy> {
    return this.#strategies.get(game, () => {
      checkBot("equilibrium", game);
      const solved = this.#solver.ask(game);
      solved.catch(() => this.#strategies.forget(game));
      return solved;
    });
  }
}

/** A seat has nothing in a worker, so dropping its mind frees it. */
function closable(seated: Mind): SeatedBot {
  let mind: Mind | null = seated;
  return {
    decide(state, seed) {
      if (mind === null) throw new Error("The bot has left its seat.");
      return mind.decide(state, seed);
    },
    ...(seated.observe && { observe: (state) => mind?.observe?.(state) }),
    close() {
      mind = null;
    },
  };
}
