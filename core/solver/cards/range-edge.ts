import type { Card } from "../../poker/cards.ts";
import { boardSize, deckOf, type Game } from "../../poker/game.ts";
import { choose, combinations, holdingsOf, without } from "../../poker/holdings.ts";
import { type Random, randomFraction } from "../../poker/random.ts";
import { rankCards } from "../../poker/ranking.ts";
import { finishBoard } from "./deals.ts";
import { removeCards, showdownSum, weightOf } from "./range.ts";

/**
 * The chance that these cards beat a range at a showdown, less the chance that they lose. It is exact if that
 * takes at most `samples` showdowns or the board is whole, and otherwise an unbiased estimate from so many.
 */
export function edgeAgainstRange(
  game: Game,
  hole: readonly Card[],
  board: readonly Card[],
  range: Float64Array,
  samples: number,
  random: Random,
): number {
  const toCome = boardSize(game) - board.length;
  if (toCome === 0) return showdownSum(game, hole, board, range) / weightOf(range);
  const deck = without(deckOf(game), [...hole, ...board]);
  const endings = choose(deck.length - game.holeCards, toCome);
  let holdings = 0;
  for (let holding = 0; holding < range.length; holding++) if (range[holding] > 0) holdings++;
  if (endings * holdings > samples) return sampledEdge(game, hole, board, range, samples, random);
  let sum = 0;
  for (const cards of combinations(deck, toCome))
    sum += showdownSum(game, hole, [...board, ...cards], removeCards(game, range.slice(), cards));
  return sum / (weightOf(range) * endings);
}

/** Takes holdings at even steps through the range's weight, and deals a board for each. */
function sampledEdge(
  game: Game,
  hole: readonly Card[],
  board: readonly Card[],
  range: Float64Array,
  samples: number,
  random: Random,
): number {
  const { cards } = holdingsOf(game);
  const deck = without(deckOf(game), [...hole, ...board]);
  const size = boardSize(game);
  const whole = [...board];
  const isOnBoard = (card: Card): boolean => whole.includes(card);
  const step = weightOf(range) / samples;
  let due = -step * randomFraction(random);
  let sum = 0;
  for (let holding = 0; holding < range.length; holding++) {
    due += range[holding];
    for (; due > 0; due -= step) {
      do finishBoard(whole, board.length, size, deck, random);
      while (cards[holding].some(isOnBoard));
      sum += Math.sign(rankCards(hole, whole) - rankCards(cards[holding], whole));
    }
  }
  return sum / samples;
}
