import type { Game } from "../poker/game.ts";
import { exactPolicy } from "../solver/exact/policy.ts";
import { exactValuation } from "../solver/exact/valuation.ts";
import type { Bot, BotInputs } from "./bot.ts";
import { policyBot } from "./policy-bot.ts";

/** Draws each action from the game's exact solution. It never adapts. */
export async function equilibriumBot(game: Game, { solve }: BotInputs): Promise<Bot> {
  const policy = exactPolicy(game, await solve());
  return policyBot(policy, exactValuation(game, policy));
}

/**
 * Raise this whenever a change to the solver gives a different strategy. Otherwise hands played with the old strategy
 * would be valued with the new one.
 */
export function version(): string {
  return "solved.1";
}
