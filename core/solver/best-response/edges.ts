import type { Card } from "../../poker/cards.ts";
import { boardSize, deckOf, type Game } from "../../poker/game.ts";
import { choose, holdingsOf } from "../../poker/holdings.ts";
import type { Random } from "../../poker/random.ts";
import { runoutsOf } from "../cards/runouts.ts";
import { strengthsOn } from "../cards/strengths.ts";

/** How many ways there are to finish a board, when one player's cards are known. */
export function countRunouts(game: Game, board: readonly Card[]): number {
  return choose(deckOf(game).length - game.holeCards - board.length, boardSize(game) - board.length);
}

/**
 * By the opponent's holding: the chance that these cards beat it at a showdown, less the chance that they lose.
 * It is exact if the board has at most `runouts` ways to finish, and otherwise an unbiased estimate.
 */
export function edgesOf(
  game: Game,
  hole: readonly Card[],
  board: readonly Card[],
  runouts: number,
  random: Random,
): Float64Array {
  const holdings = holdingsOf(game);
  const own = holdings.indexOf(hole);
  const edges = new Float64Array(holdings.cards.length);
  const met = new Int32Array(edges.length);
  for (const runout of runoutsOf(game, board, hole, runouts, random)) {
    const { places } = strengthsOn(game, [...board, ...runout]);
    const place = places[own];
    for (let holding = 0; holding < edges.length; holding++) {
      if (places[holding] < 0) continue;
      edges[holding] += Math.sign(place - places[holding]);
      met[holding]++;
    }
  }
  return edges.map((sum, holding) => sum / Math.max(1, met[holding]));
}
