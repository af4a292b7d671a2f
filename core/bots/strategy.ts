import { resolve } from "node:path";
import type { Game } from "../poker/game.ts";
import { makeGame } from "../poker/notation/definition.ts";
import { identifyGame } from "../poker/shipped-games.ts";
import { whyNotNoLimitHoldem } from "../solver/any-table/games.ts";
import { readStrategy, type StoredStrategy, strategyVersion } from "../solver/files/strategy.ts";
import type { Bot, BotInputs } from "./bot.ts";
import type { BotDefinition } from "./definition.ts";
import { anyGameBot, policyBot } from "./policy-bot.ts";

/** By absolute path. */
const loaded = new Map<string, StoredStrategy>();

/** Reads a strategy file the first time that this thread needs it. */
export function loadStrategy(path: string): StoredStrategy {
  const strategy = loaded.get(resolve(path)) ?? readStrategy(path);
  loaded.set(resolve(path), strategy);
  return strategy;
}

/** Declares the bot that plays a file from `train` or `solve --strategy`. Throws if the file is damaged. */
export function strategyDefinition(name: string, description: string, path: string): BotDefinition {
  const { game } = loadStrategy(path);
  const version = strategyVersion(path);
  return {
    name,
    description,
    ...(game === null ? { refusal: whyNotNoLimitHoldem } : onlyFor(game, path)),
    recipe: { code: "strategy", file: { path: resolve(path), version } },
    thread: "quick",
  };
}

function onlyFor(game: Game, path: string): Pick<BotDefinition, "games" | "refusal"> {
  const definition = makeGame(game);
  return {
    games: [definition],
    refusal: (other) =>
      makeGame(other) === definition ? null : `${path} is a strategy for ${identifyGame(game).name}.`,
  };
}

export function strategyBot(first: Game, { file }: BotInputs): Bot {
  if (file === undefined) throw new Error("A strategy's bot needs its file.");
  // Each thread reads the file for itself, and all must play the same version of it.
  if (!loaded.has(file.path) && strategyVersion(file.path) !== file.version) {
    throw new Error(`${file.path} has been replaced since it was first read.`);
  }
  return anyGameBot(first, (game) => {
    const { policy, valuation } = loadStrategy(file.path).at(game);
    return policyBot(policy, valuation);
  });
}
