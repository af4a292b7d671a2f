import { quote } from "../poker/errors.ts";
import type { Game } from "../poker/game.ts";
import type { Strategy } from "../solver/exact/strategy.ts";
import type { Bot, BotInputs, BotMaker } from "./bot.ts";
import { BOT_CODE, type BotCode } from "./code.ts";
import type { BotDefinition, BotRecipe } from "./definition.ts";
import { GameCache } from "./game-cache.ts";
import { BUILT_IN_BOTS, findBuiltInBot } from "./list.ts";

/** Makes a fresh bot. Unless it is told how to solve the game, it solves it in this thread. */
export type BotFactory = (game: Game, inputs?: Partial<BotInputs>) => Bot | Promise<Bot>;

const strategies = new GameCache<Strategy>();

/** A fresh bot that thinks in this thread. Rejects an unknown name, or a game that the bot refuses. */
export async function createBot(bot: string | BotDefinition, game: Game): Promise<Bot> {
  const make = await loadRecipe(definitionFor(bot, game).recipe);
  return make(game);
}

/** Looks a name up among the built-in bots. Throws if it is unknown, or if the bot refuses the game. */
export function definitionFor(bot: string | BotDefinition, game: Game): BotDefinition {
  const definition = typeof bot === "string" ? (findBuiltInBot(bot) ?? refuseName(bot)) : bot;
  const refusal = definition.refusal(game);
  if (refusal !== null) throw new Error(`The ${definition.name} bot cannot play. ${refusal}`);
  return definition;
}

/** Loads a bot's code. */
export async function loadRecipe(recipe: BotRecipe): Promise<BotFactory> {
  const { make } = await codeOf(recipe);
  return (game, inputs) => make(game, { file: recipe.file, solve: () => solveHere(game), ...inputs });
}

/** Names the strategy that a bot plays in a game, without loading it. Null if the bot has no stored strategy. */
export async function strategyVersionOf(recipe: BotRecipe, game: Game): Promise<string | null> {
  return recipe.file?.version ?? (await codeOf(recipe)).version?.(game) ?? null;
}

async function codeOf(recipe: BotRecipe): Promise<BotCode> {
  if ("code" in recipe) return BOT_CODE[recipe.code]();
  const makers: Record<string, BotMaker> = await import(/* @vite-ignore */ recipe.module);
  return { make: makers[recipe.maker] };
}

async function solveHere(game: Game): Promise<Strategy> {
  const { solve } = await import("../solver/exact/solve.ts");
  return strategies.get(game, () => solve(game).strategy);
}

function refuseName(name: string): never {
  const names = BUILT_IN_BOTS.map((bot) => bot.name).join(", ");
  throw new Error(`${quote(name)} is not a built-in bot. The built-in bots are ${names}.`);
}
