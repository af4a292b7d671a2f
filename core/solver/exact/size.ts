import { type Betting, bettingAfter, startBetting } from "../../poker/betting.ts";
import type { Game } from "../../poker/game.ts";
import { countActions, everyAction } from "./actions.ts";
import { countViews, dealsPerView } from "./views.ts";

const MAX_SOLVED_PLAYERS = 3;
const MAX_SEQUENCES = 5_000;
const MAX_SIZE = 250_000;

interface Extent {
  /** Betting sequences, finished or not. */
  sequences: number;
  /** What one pass over the game costs: each sequence times the sets of cards that it is valued for. */
  size: number;
}

/** Measures a game without building it, and stops as soon as it passes a limit. */
export function extentOf(game: Game): Extent {
  const views = game.boardCards.map((_, round) => countViews(game, round));
  // Two players' hands are compared in one sweep, but three need every deal.
  const terminalCosts = views.map(
    (count, round) => count * (game.players === 2 ? 1 : dealsPerView(game, round)),
  );
  const extent = { sequences: 1, size: 0 };

  function fits(betting: Betting): boolean {
    extent.size += (betting.actor === null ? terminalCosts : views)[betting.round];
    if (extent.size > MAX_SIZE) return false;
    if (betting.actor === null) return true;
    // Counting actions before following them refuses deep no-limit stacks at once.
    extent.sequences += countActions(game, betting);
    if (extent.sequences > MAX_SEQUENCES) return false;
    for (const action of everyAction(game, betting)) {
      if (!fits(bettingAfter(game, betting, action))) return false;
    }
    return true;
  }

  fits(startBetting(game));
  return extent;
}

/** Why the solver cannot take a game, as a sentence, or null if it can. */
export function whyUnsolvable(game: Game): string | null {
  if (game.players > MAX_SOLVED_PLAYERS) {
    return `The solver takes games for two or three players, and this one is for ${game.players}.`;
  }
  const { sequences, size } = extentOf(game);
  if (sequences > MAX_SEQUENCES) return tooLarge(MAX_SEQUENCES, "betting sequences");
  return size > MAX_SIZE ? tooLarge(MAX_SIZE, "combinations of cards and betting") : null;
}

function tooLarge(limit: number, things: string): string {
  return `This game is too large to solve: it has more than ${limit / 1000},000 ${things}.`;
}
