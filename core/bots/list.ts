import { whyUnsolvable } from "../solver/exact/size.ts";
import type { BotDefinition } from "./definition.ts";

const playsAnyGame = (): null => null;

/** To add a bot, write its maker and declare it here. This file must import no bot's code. */
export const BUILT_IN_BOTS: readonly BotDefinition[] = [
  {
    name: "shark",
    description: "Reads your betting, bluffs, and adapts to how you play.",
    refusal: playsAnyGame,
    recipe: { module: "./shark/shark.ts", maker: "sharkBot" },
    thread: "quick",
    adapts: true,
  },
  {
    name: "equilibrium",
    description: "Plays a solved strategy, in games small enough to solve.",
    refusal: whyUnsolvable,
    recipe: { module: "./equilibrium.ts", maker: "equilibriumBot" },
    thread: "main",
    advises: true,
  },
  {
    name: "random",
    description: "Folds, calls and raises at random.",
    refusal: playsAnyGame,
    recipe: { module: "./simple.ts", maker: "randomBot" },
    thread: "main",
  },
  {
    name: "call",
    description: "Always checks or calls.",
    refusal: playsAnyGame,
    recipe: { module: "./simple.ts", maker: "callBot" },
    thread: "main",
  },
  {
    name: "raise",
    description: "Makes the least raise whenever it may.",
    refusal: playsAnyGame,
    recipe: { module: "./simple.ts", maker: "raiseBot" },
    thread: "main",
  },
  {
    name: "fold",
    description: "Checks when it can, and otherwise folds.",
    refusal: playsAnyGame,
    recipe: { module: "./simple.ts", maker: "foldBot" },
    thread: "main",
  },
];

export function findBuiltInBot(name: string): BotDefinition | undefined {
  return BUILT_IN_BOTS.find((bot) => bot.name === name);
}
