import type { Card } from "../../poker/cards.ts";
import { deckOf, type Game } from "../../poker/game.ts";
import { type Random, randomBelow } from "../../poker/random.ts";

/** One player's hole cards. */
export type Holding = readonly Card[];

export function unseenCards(game: Game, seen: readonly Card[]): Card[] {
  return deckOf(game).filter((card) => !seen.includes(card));
}

/** Hole cards that an opponent might have. A sample costs the same with any deck, where a full list would not. */
export function sampleHoldings(game: Game, seen: readonly Card[], count: number, random: Random): Holding[] {
  const deck = unseenCards(game, seen);
  const holdings: Holding[] = [];
  let left = 0;
  while (holdings.length < count) {
    // Dealing right through the deck spreads the sample more evenly than a shuffle for each holding.
    if (left < game.holeCards) left = deck.length;
    const holding = new Array<Card>(game.holeCards);
    for (let index = 0; index < holding.length; index++) {
      const at = randomBelow(random, left--);
      holding[index] = deck[at];
      deck[at] = deck[left];
      deck[left] = holding[index];
    }
    holdings.push(holding);
  }
  return holdings;
}
