import type { Game } from "../poker/game.ts";
import { whyUnsolvable } from "../solver/exact/size.ts";

interface BuiltInBot {
  readonly name: string;
  /** One line, for players. */
  readonly description: string;
  /** Why the bot cannot play a game, as a sentence, or null if it can. Quick for any game. */
  refusal(game: Game): string | null;
}

const playsAnyGame = (): null => null;

export const BUILT_IN_BOTS: readonly BuiltInBot[] = [
  {
    name: "shark",
    description: "Reads your betting, bluffs, and adapts to how you play.",
    refusal: playsAnyGame,
  },
  {
    name: "equilibrium",
    description: "Plays a solved strategy, in games small enough to solve.",
    refusal: whyUnsolvable,
  },
  { name: "random", description: "Folds, calls and raises at random.", refusal: playsAnyGame },
  { name: "call", description: "Always checks or calls.", refusal: playsAnyGame },
  { name: "raise", description: "Makes the least raise whenever it may.", refusal: playsAnyGame },
  { name: "fold", description: "Checks when it can, and otherwise folds.", refusal: playsAnyGame },
];
