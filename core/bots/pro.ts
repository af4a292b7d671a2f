import type { Game } from "../poker/game.ts";
import { LivePolicy } from "../solver/live/policy.ts";
import { SEARCH_REVISION } from "../solver/live/search.ts";
import { version as blueprintVersion, shippedStrategy } from "./blueprint.ts";
import type { Bot } from "./bot.ts";
import { anyGameBot, policyBot } from "./policy-bot.ts";

/** Plays as `blueprint` until the turn, and from there solves the hand for its actual cards and bets. */
export function proBot(first: Game): Bot {
  return anyGameBot(first, (game) => {
    const { policy, valuation } = shippedStrategy(game);
    return { ...policyBot(new LivePolicy(game, policy), valuation), outline: policy };
  });
}

export function version(game: Game): string {
  return `${blueprintVersion(game)}.${SEARCH_REVISION}`;
}
