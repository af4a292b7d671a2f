import { resolve } from "node:path";
import type { Game } from "../poker/game.ts";
import { makeGame } from "../poker/notation/definition.ts";
import { identifyGame } from "../poker/shipped-games.ts";
import { type LoadedStrategy, readStrategy, strategyVersion } from "../solver/files/strategy.ts";
import type { Bot, BotInputs } from "./bot.ts";
import type { BotDefinition } from "./definition.ts";
import { policyBot } from "./policy-bot.ts";

/** By absolute path. */
const loaded = new Map<string, LoadedStrategy>();

/** Reads a strategy file the first time that this thread needs it. */
export function loadStrategy(path: string): LoadedStrategy {
  const strategy = loaded.get(resolve(path)) ?? readStrategy(path);
  loaded.set(resolve(path), strategy);
  return strategy;
}

/** Declares the bot that plays a file from `train` or `solve --strategy`. Throws if the file is damaged. */
export function strategyDefinition(name: string, description: string, path: string): BotDefinition {
  const { game } = loadStrategy(path);
  const definition = makeGame(game);
  const version = strategyVersion(path);
  return {
    name,
    description,
    games: [definition],
    refusal: (other) =>
      makeGame(other) === definition ? null : `${path} is a strategy for ${identifyGame(game).name}.`,
    recipe: { code: "strategy", file: { path: resolve(path), version } },
    thread: "quick",
  };
}

export function strategyBot(_: Game, { file }: BotInputs): Bot {
  if (file === undefined) throw new Error("A strategy's bot needs its file.");
  // Threads read the file one by one, and all must play the same.
  if (!loaded.has(file.path) && strategyVersion(file.path) !== file.version) {
    throw new Error(`${file.path} has been replaced since it was first read.`);
  }
  const { policy, valuation } = loadStrategy(file.path);
  return policyBot(policy, valuation);
}
