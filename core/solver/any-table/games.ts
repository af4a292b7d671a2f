// Which games a strategy for any table plays. The list of bots reads this, so it loads nothing of the solver.
import type { Game } from "../../poker/game.ts";
import { noLimitHoldem } from "../../poker/holdem.ts";

/** The deck and the rounds, which are those of every table. */
export const HOLDEM: Game = noLimitHoldem(2, { smallBlind: 1, bigBlind: 2, stack: 200 });

/** Null for no-limit Texas hold'em with any players, stacks, blinds and antes. Otherwise a bot's refusal. */
export function whyNotNoLimitHoldem(game: Game): string | null {
  const plays =
    game.betting === "nolimit" &&
    game.suits === HOLDEM.suits &&
    game.ranks === HOLDEM.ranks &&
    game.holeCards === HOLDEM.holeCards &&
    game.boardCards.join() === HOLDEM.boardCards.join();
  return plays ? null : "It plays only no-limit Texas hold'em.";
}
