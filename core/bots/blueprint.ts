import { createRequire } from "node:module";
import type { Game } from "../poker/game.ts";
import { identifyGame } from "../poker/shipped-games.ts";
import { type LoadedStrategy, strategyVersion } from "../solver/files/strategy.ts";
import type { Bot } from "./bot.ts";
import { anyGameBot, policyBot } from "./policy-bot.ts";
import { loadStrategy } from "./strategy.ts";

/** Plays the shipped strategy by look-up. It never adapts. */
export function blueprintBot(first: Game): Bot {
  return anyGameBot(first, (game) => {
    const { policy, valuation } = shippedStrategy(game);
    return policyBot(policy, valuation);
  });
}

export function version(game: Game): string {
  return strategyVersion(pathOf(game));
}

export function shippedStrategy(game: Game): LoadedStrategy {
  return loadStrategy(pathOf(game));
}

function pathOf(game: Game): string {
  return createRequire(import.meta.url).resolve(`#strategies/${identifyGame(game).name}.strategy`);
}
