import { isDeepStrictEqual } from "node:util";
import type { Action } from "../poker/betting.ts";
import type { Game } from "../poker/game.ts";
import { type Random, randomFraction } from "../poker/random.ts";
import type { Choice, Policy, Valuation } from "../solver/policy.ts";
import type { Bot } from "./bot.ts";

/** A bot for one game. It draws every action from a policy, so what is measured of the policy is true of the bot. */
export function policyBot(policy: Policy, valuation?: Valuation): Bot {
  return {
    decide: (_, state, random) => drawAction(policy.choices(state, state.hole[state.position]), random),
    policy,
    valuation,
  };
}

/** A bot that follows changes of game. `make` gives the bot for one game, and is called again at each change. */
export function anyGameBot(first: Game, make: (game: Game) => Bot): Bot {
  let latest = { game: first, bot: make(first) };
  return {
    ...latest.bot,
    decide(game, state, random, seed) {
      if (!isDeepStrictEqual(game, latest.game)) latest = { game, bot: make(game) };
      return latest.bot.decide(game, state, random, seed);
    },
  };
}

/** Takes exactly one number from the generator, and never gives an action of probability 0. */
export function drawAction(choices: readonly Choice[], random: Random): Action {
  let left = randomFraction(random);
  let drawn = choices[0];
  for (const choice of choices) {
    if (choice.probability === 0) continue;
    drawn = choice;
    left -= choice.probability;
    if (left < 0) break;
  }
  // If the probabilities sum to a hair under 1, the last possible action takes the rest.
  return drawn.action;
}
