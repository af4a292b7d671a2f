import type { Game } from "../poker/game.ts";
import { randomFraction } from "../poker/random.ts";
import { choicesAt, type Strategy } from "../solver/exact/strategy.ts";
import type { Bot } from "./bot.ts";

/** Draws each action from a solved strategy. It never adapts. */
export function equilibriumBot(game: Game, strategy: Strategy): Bot {
  return {
    decide({ betting, position, hole, board }, random) {
      const choices = choicesAt(game, strategy, betting, { hole: hole[position], board });
      let left = randomFraction(random);
      for (const { action, probability } of choices) {
        left -= probability;
        if (left < 0) return action;
      }
      // The probabilities can sum to a hair under 1.
      return choices[choices.length - 1].action;
    },
  };
}
