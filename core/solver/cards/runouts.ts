import type { Card } from "../../poker/cards.ts";
import { boardSize, deckOf, type Game } from "../../poker/game.ts";
import { choose, combinations, without } from "../../poker/holdings.ts";
import { type Random, randomBelow } from "../../poker/random.ts";

/** Every way to finish a board without the `dead` cards or, if there are more than `most`, that many at random. */
export function runoutsOf(
  game: Game,
  board: readonly Card[],
  dead: readonly Card[],
  most: number,
  random: Random,
): Card[][] {
  const deck = without(deckOf(game), [...board, ...dead]);
  const toCome = boardSize(game) - board.length;
  if (choose(deck.length, toCome) <= most) return combinations(deck, toCome);
  return Array.from({ length: most }, () => drawCards(deck, toCome, random));
}

export function drawCards(deck: readonly Card[], count: number, random: Random): Card[] {
  const left = [...deck];
  return Array.from({ length: count }, () => left.splice(randomBelow(random, left.length), 1)[0]);
}
