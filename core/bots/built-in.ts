import { quote } from "../poker/errors.ts";
import type { Game } from "../poker/game.ts";
import { solve } from "../solver/exact/solve.ts";
import type { Strategy } from "../solver/exact/strategy.ts";
import type { Bot } from "./bot.ts";
import { equilibriumBot } from "./equilibrium.ts";
import { GameCache } from "./game-cache.ts";
import { BUILT_IN_BOTS } from "./list.ts";
import { sharkBot } from "./shark/shark.ts";
import { callBot, foldBot, raiseBot, randomBot } from "./simple.ts";

const strategies = new GameCache<Strategy>();

function strategyFor(game: Game): Strategy {
  return strategies.get(game, () => solve(game).strategy);
}

const MAKERS: Record<string, (game: Game) => Bot> = {
  shark: sharkBot,
  equilibrium: (game) => equilibriumBot(game, strategyFor(game)),
  random: randomBot,
  call: callBot,
  raise: raiseBot,
  fold: foldBot,
};

/** Throws unless a built-in bot has this name and plays this game. */
export function checkBot(name: string, game: Game): void {
  const listed = BUILT_IN_BOTS.find((bot) => bot.name === name);
  if (listed === undefined) {
    const names = BUILT_IN_BOTS.map((bot) => bot.name).join(", ");
    throw new Error(`${quote(name)} is not a built-in bot. The built-in bots are ${names}.`);
  }
  const refusal = listed.refusal(game);
  if (refusal !== null) throw new Error(`The ${name} bot cannot play. ${refusal}`);
}

/** A fresh bot that thinks in this thread. Throws for an unknown name, or a game that the bot refuses. */
export function createBot(name: string, game: Game): Bot {
  checkBot(name, game);
  return MAKERS[name](game);
}
