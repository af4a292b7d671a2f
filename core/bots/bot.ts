import type { Action } from "../poker/betting.ts";
import type { MatchState } from "../poker/hand.ts";
import type { Random } from "../poker/random.ts";

/**
 * A built-in bot in one seat of one match. Its choice depends only on the hands that it has observed, the state
 * and the generator, so that a seeded match repeats exactly, and a resumed one goes on as it would have.
 * It must neither change a state nor keep one.
 */
export interface Bot {
  /** Gives a legal action, in a state where it is to act. */
  decide(state: MatchState, random: Random): Action;
  /** Told of the last state of every hand, in order. */
  observe?(state: MatchState): void;
}
