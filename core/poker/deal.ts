import type { Card } from "./cards.ts";
import { boardSize, deckOf, type Game } from "./game.ts";
import { type Random, randomBelow } from "./random.ts";

/** All the cards of one hand, whether or not they come to be seen. */
export interface Deal {
  /** By position. */
  readonly hole: readonly (readonly Card[])[];
  readonly board: readonly Card[];
}

/** Gives a function that deals a hand from a fresh deck, drawing in the reference dealer's order. */
export function shuffler(game: Game): (random: Random) => Deal {
  const fresh = Uint8Array.from(deckOf(game));
  const deck = fresh.slice();
  const boardCards = boardSize(game);
  let size = 0;

  function draw(random: Random, count: number): Card[] {
    const cards = new Array<Card>(count);
    for (let index = 0; index < count; index++) {
      const at = randomBelow(random, size);
      cards[index] = deck[at];
      deck[at] = deck[--size];
    }
    return cards;
  }

  return (random) => {
    deck.set(fresh);
    size = fresh.length;
    const hole = new Array<Card[]>(game.players);
    for (let position = 0; position < game.players; position++) hole[position] = draw(random, game.holeCards);
    return { hole, board: draw(random, boardCards) };
  };
}
