import type { Game } from "../../poker/game.ts";
import { holdingsOf } from "../../poker/holdings.ts";
import type { Policy } from "../policy.ts";
import { everyAction } from "./actions.ts";
import { choicesAt, type Strategy } from "./strategy.ts";

/** The policy of an exactly solved strategy. It lists every legal action, even those that it never plays. */
export function exactPolicy(game: Game, strategy: Strategy): Policy {
  return {
    choices: ({ betting, board }, hole) => choicesAt(game, strategy, betting, { hole, board }),
    rangeChoices({ betting, board }) {
      const { cards } = holdingsOf(game);
      const actions = [...everyAction(game, betting)];
      const probabilities = actions.map(() => new Float64Array(cards.length));
      for (const [holding, hole] of cards.entries()) {
        if (hole.some((card) => board.includes(card))) continue;
        const choices = choicesAt(game, strategy, betting, { hole, board });
        for (const [action, { probability }] of choices.entries())
          probabilities[action][holding] = probability;
      }
      return { actions, probabilities };
    },
  };
}
