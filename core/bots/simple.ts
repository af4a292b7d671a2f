import {
  type Action,
  type Betting,
  CALL,
  checkOrFold,
  FOLD,
  legalActions,
  raiseTo,
} from "../poker/betting.ts";
import type { Game } from "../poker/game.ts";
import { holdingsOf } from "../poker/holdings.ts";
import { randomBelow } from "../poker/random.ts";
import type { Bot } from "./bot.ts";
import { policyBot } from "./policy-bot.ts";

/** Picks evenly among the legal kinds of action, and then among the legal sizes of a raise. */
export function randomBot(): Bot {
  return {
    decide(game, { betting }, random) {
      const { fold, raise } = legalActions(game, betting);
      const pick = randomBelow(random, 1 + Number(fold) + Number(raise !== null));
      if (pick === 0) return CALL;
      if (raise === null || (fold && pick === 1)) return FOLD;
      const sizes = raise.max - raise.min + 1;
      return raiseTo(game, sizes === 1 ? raise.min : raise.min + randomBelow(random, sizes));
    },
  };
}

export function callBot(game: Game): Bot {
  return ruleBot(game, () => CALL);
}

/** Makes the least raise whenever it may, and otherwise calls. */
export function raiseBot(first: Game): Bot {
  return ruleBot(first, (game, betting) => {
    const { raise } = legalActions(game, betting);
    return raise === null ? CALL : raiseTo(game, raise.min);
  });
}

/** Checks when it can, and otherwise folds. */
export function foldBot(game: Game): Bot {
  return ruleBot(game, checkOrFold);
}

/** A bot whose action follows from the betting alone, whatever its cards. */
function ruleBot(game: Game, rule: (game: Game, betting: Betting) => Action): Bot {
  const bot = policyBot({
    choices: ({ betting }) => [{ action: rule(game, betting), probability: 1 }],
    rangeChoices: ({ betting }) => ({
      actions: [rule(game, betting)],
      probabilities: [new Float64Array(holdingsOf(game).cards.length).fill(1)],
    }),
  });
  // With one choice there is nothing to draw, and drawing would slow these bots down.
  return { ...bot, decide: (handGame, { betting }) => rule(handGame, betting) };
}
