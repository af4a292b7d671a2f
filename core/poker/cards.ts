import { pokerError, quote } from "./errors.ts";

/** `rank * 4 + suit`: 0 is the two of clubs, 51 the ace of spades. */
export type Card = number;

export const RANKS = "23456789TJQKA";
export const SUITS = "cdhs";

const CARD_TEXTS = [...RANKS].flatMap((rank) => [...SUITS].map((suit) => rank + suit));
const CARDS_BY_TEXT = new Map(CARD_TEXTS.map((text, card) => [text, card]));

/** 0 for a two, up to 12 for an ace. */
export function rankOf(card: Card): number {
  return card >> 2;
}

/** 0 to 3 for clubs, diamonds, hearts and spades. */
export function suitOf(card: Card): number {
  return card & 3;
}

/** Prints cards as ACPC does: `AsTd`. */
export function makeCards(cards: readonly Card[]): string {
  let text = "";
  for (const card of cards) text += CARD_TEXTS[card];
  return text;
}

/** Reads cards such as `AsTd`, in any case. */
export function parseCards(text: string): Card[] {
  const cards: Card[] = [];
  for (let at = 0; at < text.length; at += 2) {
    const word = text.slice(at, at + 2);
    const card =
      CARDS_BY_TEXT.get(word) ?? CARDS_BY_TEXT.get(word[0].toUpperCase() + word.slice(1).toLowerCase());
    if (card === undefined) throw pokerError("invalid_card", `${quote(word)} is not a card.`);
    cards.push(card);
  }
  return cards;
}
