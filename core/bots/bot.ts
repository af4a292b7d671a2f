import type { Action } from "../poker/betting.ts";
import type { Game } from "../poker/game.ts";
import type { Random } from "../poker/random.ts";
import type { PlayerState } from "../poker/setup.ts";
import type { Strategy } from "../solver/exact/strategy.ts";
import type { Policy, Valuation } from "../solver/policy.ts";
import type { StrategyFile } from "./definition.ts";

/**
 * A built-in bot in one seat of one match. Its choice depends only on the hands that it has observed, the state
 * and the generator, so that a seeded match repeats exactly, and a resumed one goes on as it would have.
 * It must neither change a state nor keep one.
 */
export interface Bot<Memory = unknown> {
  /**
   * Gives a legal action, in a state where it is to act. `game` is that of this hand, and may be any that the bot's
   * definition does not refuse. A worker thread makes `random` anew for each decision, and also gives its `seed`,
   * for a bot that makes a generator of its own.
   */
  decide(game: Game, state: PlayerState, random: Random, seed?: number): Action;
  /** Told of the last state of every hand, in order. Only a bot that adapts has this. */
  observe?(game: Game, state: PlayerState): void;
  /** All that `observe` has learnt, as plain data, from which another thread can make the same bot. */
  readonly memory?: Memory;
  /** What `decide` draws from, in the game that the bot was made for. Make such a bot with `policyBot`. */
  readonly policy?: Policy;
  readonly valuation?: Valuation;
  /** For a bot that searches: the quick policy that it starts from. */
  readonly outline?: Policy;
}

/** What a bot is made with, besides its game. */
export interface BotInputs<Memory = unknown> {
  /** The strategy file that its definition names. */
  readonly file?: StrategyFile;
  /** The memory of the bot that this one is to carry on from. */
  readonly memory?: Memory;
  /** Solves the game exactly. The solution is shared with other bots, and the sidecar finds it in a thread. */
  solve(): Promise<Strategy>;
}

/** A bot as a dealer seats it. `random` gives the generator for each decision. */
export function asPlayer(
  bot: Bot,
  random: () => Random,
): { decide(state: PlayerState, game: Game): Action; observe?(state: PlayerState, game: Game): void } {
  return {
    decide: (state, game) => bot.decide(game, state, random()),
    observe: bot.observe && ((state, game) => bot.observe?.(game, state)),
  };
}

export type BotMaker = (game: Game, inputs: BotInputs) => Bot | Promise<Bot>;
