import { type Card, rankOf, suitOf } from "../../poker/cards.ts";
import { boardSize, type Game } from "../../poker/game.ts";
import { rankCards } from "../../poker/ranking.ts";
import { drawChances } from "./draws.ts";
import type { Holding } from "./holdings.ts";

/** A sort key holds a whole score above an index, so this many holdings at most can be ordered. */
const MAX_HOLDINGS = 1024;

/** The indexes of these holdings from the weakest to the strongest, as a player would judge them on this board. */
export function orderByStrength(
  game: Game,
  holdings: readonly Holding[],
  board: readonly Card[],
): Uint16Array {
  const cardsToCome = board.length < boardSize(game);
  if (cardsToCome && board.length === 0 && game.holeCards > 1) {
    return orderBy(holdings.map((hole) => startingScore(game, hole)));
  }
  const made = orderBy(holdings.map((hole) => rankCards(hole, board)));
  if (!cardsToCome || board.length + game.holeCards < 4) return made;
  const drawChance = drawChances(game, board);
  const scores = new Array<number>(made.length);
  for (let place = 0; place < made.length; place++) {
    // Players rate a draw above its chance, for what it wins when it comes in.
    const lift = Math.min(0.7, 1.5 * drawChance(holdings[made[place]]));
    scores[made[place]] = place + Math.round((made.length - place) * lift);
  }
  return orderBy(scores);
}

/** The share of the other holdings that are weaker than this one. */
export function standingOf(
  game: Game,
  hole: Holding,
  others: readonly Holding[],
  board: readonly Card[],
): number {
  // The sort is stable, so a holding that is put in the middle ranks above half of its equals.
  const middle = others.length >> 1;
  return orderByStrength(game, others.toSpliced(middle, 0, hole), board).indexOf(middle) / others.length;
}

/** Rates hole cards before any board, two at a time: roughly, in thousandths, how often they beat a random hand. */
function startingScore(game: Game, hole: Holding): number {
  const makesFive = game.holeCards + boardSize(game) >= 5;
  let score = 0;
  for (let first = 0; first < hole.length; first++) {
    for (let second = 0; second < first; second++)
      score += twoCardScore(hole[first], hole[second], makesFive);
  }
  return score;
}

function twoCardScore(a: Card, b: Card, makesFive: boolean): number {
  const high = Math.max(rankOf(a), rankOf(b));
  const low = Math.min(rankOf(a), rankOf(b));
  if (high === low) return (makesFive ? 560 : 700) + 22 * high;
  const suited = suitOf(a) === suitOf(b) ? 45 : 0;
  const connected = Math.max(0, 28 - 7 * (high - low));
  return 310 + 18 * high + 11 * low + (makesFive ? suited + connected : 0);
}

/** Sorting plain numbers is several times quicker than sorting with a comparison function. */
function orderBy(scores: readonly number[]): Uint16Array {
  const keys = new Float64Array(scores.length);
  for (let index = 0; index < keys.length; index++) keys[index] = scores[index] * MAX_HOLDINGS + index;
  keys.sort();
  const order = new Uint16Array(keys.length);
  for (let place = 0; place < keys.length; place++) order[place] = keys[place] & (MAX_HOLDINGS - 1);
  return order;
}
