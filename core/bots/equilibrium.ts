import type { Game } from "../poker/game.ts";
import { exactPolicy } from "../solver/exact/policy.ts";
import type { Bot, BotInputs } from "./bot.ts";
import { policyBot } from "./policy-bot.ts";

/** Draws each action from the game's exact solution. It never adapts. */
export async function equilibriumBot(game: Game, { solve }: BotInputs): Promise<Bot> {
  return policyBot(exactPolicy(game, await solve()));
}
