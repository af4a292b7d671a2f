// A range gives each holding a weight, in the order of `holdingsOf`. Only the weights' ratios matter.
import type { Card } from "../../poker/cards.ts";
import type { Game } from "../../poker/game.ts";
import { holdingsOf } from "../../poker/holdings.ts";
import { rankCards } from "../../poker/ranking.ts";

/** Takes the holdings that have any of these cards out of a range, in place, and gives it back. */
export function removeCards(game: Game, range: Float64Array, cards: readonly Card[]): Float64Array {
  const { withCard } = holdingsOf(game);
  for (const card of cards) for (const holding of withCard[card]) range[holding] = 0;
  return range;
}

/** The range of a player who has not acted, as someone who has seen these cards knows it. */
export function fullRange(game: Game, seen: readonly Card[]): Float64Array {
  return removeCards(game, new Float64Array(holdingsOf(game).cards.length).fill(1), seen);
}

/** A copy of a range, with each holding weighed by its chance of an action. */
export function rangeAfter(range: Float64Array, probabilities: Float64Array): Float64Array {
  const after = new Float64Array(range.length);
  for (let holding = 0; holding < range.length; holding++) {
    if (range[holding] > 0) after[holding] = range[holding] * probabilities[holding];
  }
  return after;
}

export function weightOf(range: Float64Array): number {
  let weight = 0;
  for (let holding = 0; holding < range.length; holding++) weight += range[holding];
  return weight;
}

/** On a whole board: the weight of the range that these cards beat, less the weight that beats them. */
export function showdownSum(
  game: Game,
  hole: readonly Card[],
  board: readonly Card[],
  range: Float64Array,
): number {
  const { cards } = holdingsOf(game);
  const own = rankCards(hole, board);
  let sum = 0;
  for (let holding = 0; holding < range.length; holding++) {
    if (range[holding] > 0) sum += range[holding] * Math.sign(own - rankCards(cards[holding], board));
  }
  return sum;
}
