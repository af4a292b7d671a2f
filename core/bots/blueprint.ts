import { createRequire } from "node:module";
import type { Game } from "../poker/game.ts";
import { identifyGame } from "../poker/shipped-games.ts";
import type { CardGroups } from "../solver/buckets/scheme.ts";
import { type LoadedStrategy, strategyVersion } from "../solver/files/strategy.ts";
import { readTrained } from "../solver/trained/file.ts";
import type { Bot } from "./bot.ts";
import { hasOwnStrategy } from "./list.ts";
import { anyGameBot, policyBot } from "./policy-bot.ts";
import { loadStrategy } from "./strategy.ts";

/** Plays a shipped strategy by look-up. It never adapts. */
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
  return loadStrategy(pathOf(game)).at(game);
}

/** The shipped classes and buckets of hold'em's cards, which take minutes to work out. */
export function holdemCardGroups(): CardGroups {
  const { description, rounds } = readTrained(fileNamed("holdem.nolimit.2p.reverse_blinds"));
  return { schemes: description.schemes, tables: rounds.map(({ buckets }) => buckets) };
}

function pathOf(game: Game): string {
  return fileNamed(hasOwnStrategy(game) ? identifyGame(game).name : "holdem.nolimit.any-table");
}

function fileNamed(name: string): string {
  return createRequire(import.meta.url).resolve(`#strategies/${name}.strategy`);
}
