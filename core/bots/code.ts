// Where each built-in bot's code is. Nothing is loaded until a bot is made, and the handlers never load this file.
import type { Game } from "../poker/game.ts";
import type { Bot, BotInputs } from "./bot.ts";
import type { CodeName } from "./definition.ts";

export interface BotCode {
  make(game: Game, inputs: BotInputs): Bot | Promise<Bot>;
  /** Names the strategy that it plays in a game, without loading it. A bot that has no stored strategy has none. */
  version?(game: Game): string;
}

export const BOT_CODE: Readonly<Record<CodeName, () => Promise<BotCode>>> = {
  shark: () => import("./shark/shark.ts").then(({ sharkBot }) => ({ make: sharkBot })),
  pro: () => import("./pro.ts").then(({ proBot, version }) => ({ make: proBot, version })),
  blueprint: () =>
    import("./blueprint.ts").then(({ blueprintBot, version }) => ({ make: blueprintBot, version })),
  equilibrium: () =>
    import("./equilibrium.ts").then(({ equilibriumBot, version }) => ({ make: equilibriumBot, version })),
  random: () => import("./simple.ts").then(({ randomBot }) => ({ make: randomBot })),
  call: () => import("./simple.ts").then(({ callBot }) => ({ make: callBot })),
  raise: () => import("./simple.ts").then(({ raiseBot }) => ({ make: raiseBot })),
  fold: () => import("./simple.ts").then(({ foldBot }) => ({ make: foldBot })),
  /** The one bot that plays every strategy file. */
  strategy: () => import("./strategy.ts").then(({ strategyBot }) => ({ make: strategyBot })),
};
