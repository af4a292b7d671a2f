import { type Card, parseCards, SUITS } from "../cards.ts";
import { PokerError, pokerError } from "../errors.ts";
import type { Game } from "../game.ts";
import { checkDeck } from "./state.ts";

/** Reads cards as people type them: `AsKd`, `as kd`, `10h` or `A♠`. They must be in the deck, and not among `others`. */
export function parseTypedCards(game: Game, text: string, most: number, others: readonly Card[]): Card[] {
  const cards = parseCards(
    text
      .replace(/[\s,/]|\ufe0f/g, "")
      .replaceAll("10", "T")
      .replace(/[♣♦♥♠]/g, (suit) => SUITS["♣♦♥♠".indexOf(suit)]),
  );
  if (cards.length > most)
    throw pokerError("invalid_card", `This game deals ${most} here, not ${cards.length}.`);
  try {
    checkDeck(game, [...others, ...cards]);
  } catch (error) {
    throw error instanceof PokerError ? pokerError("invalid_card", error.message) : error;
  }
  return cards;
}
