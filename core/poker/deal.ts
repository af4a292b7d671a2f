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
  /** For each card drawn, the place in the deck that was filled from its end. */
  const refilled = new Uint8Array(fresh.length);
  let size = fresh.length;

  function draw(random: Random, count: number): Card[] {
    const cards = new Array<Card>(count);
    for (let index = 0; index < count; index++) {
      const at = randomBelow(random, size);
      cards[index] = deck[at];
      deck[at] = deck[--size];
      refilled[size] = at;
    }
    return cards;
  }

  return (random) => {
    // Putting back the few places that changed is quicker than copying the deck.
    for (; size < fresh.length; size++) deck[refilled[size]] = fresh[refilled[size]];
    const hole = new Array<Card[]>(game.players);
    for (let position = 0; position < game.players; position++) hole[position] = draw(random, game.holeCards);
    return { hole, board: draw(random, boardCards) };
  };
}
