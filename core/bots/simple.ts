import { CALL, FOLD, legalActions, raiseTo } from "../poker/betting.ts";
import type { Game } from "../poker/game.ts";
import { randomBelow } from "../poker/random.ts";
import type { Bot } from "./bot.ts";

/** Picks evenly among the legal kinds of action, and then among the legal sizes of a raise. */
export function randomBot(game: Game): Bot {
  return {
    decide({ betting }, random) {
      const { fold, raise } = legalActions(game, betting);
      const pick = randomBelow(random, 1 + Number(fold) + Number(raise !== null));
      if (pick === 0) return CALL;
      if (raise === null || (fold && pick === 1)) return FOLD;
      const sizes = raise.max - raise.min + 1;
      return raiseTo(game, sizes === 1 ? raise.min : raise.min + randomBelow(random, sizes));
    },
  };
}

export function callBot(): Bot {
  return { decide: () => CALL };
}

/** Makes the least raise whenever it may, and otherwise calls. */
export function raiseBot(game: Game): Bot {
  return {
    decide({ betting }) {
      const { raise } = legalActions(game, betting);
      return raise === null ? CALL : raiseTo(game, raise.min);
    },
  };
}

/** Checks when it can, and otherwise folds. */
export function foldBot(game: Game): Bot {
  return { decide: ({ betting }) => (legalActions(game, betting).fold ? FOLD : CALL) };
}
