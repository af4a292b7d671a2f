import type { Action } from "../../core/poker/betting.ts";
import type { Game } from "../../core/poker/game.ts";
import type { MatchState } from "../../core/poker/hand.ts";
import type { Advice } from "../../core/poker/solver/advice.ts";
import { checkBot, createBot } from "./built-in.ts";
import { decisionRandom } from "./thinker-random.ts";

/** A built-in bot in one seat of one match. The same hands, state and 32-bit seed give the same action. */
export interface SeatedBot {
  decide(state: MatchState, seed: number): Action | Promise<Action>;
  /** Told of the last state of every hand, in order. */
  observe?(state: MatchState): void;
  close(): void;
}

/** Seats built-in bots for the sidecar. */
export class Thinker {
  async seat(name: string, game: Game): Promise<SeatedBot> {
    const bot = createBot(name, game);
    return { decide: (state, seed) => bot.decide(state, decisionRandom(seed)), close() {} };
  }

  async advise(game: Game, _matchStateLine: string): Promise<Advice[]> {
    checkBot("equilibrium", game);
    return [];
  }

  async close(): Promise<void> {}
}
