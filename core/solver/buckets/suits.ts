// Suits have no order in poker, so boards that differ only in the names of their suits play alike.
import { type Card, rankOf, suitOf } from "../../poker/cards.ts";
import { deckOf, type Game } from "../../poker/game.ts";
import { type Holdings, holdingsOf, without } from "../../poker/holdings.ts";

/** A set of cards with its suits renamed in a standard way. */
export interface Renaming {
  /** The same for all sets that differ only in their suits' names. */
  readonly key: number;
  /** By suit: its new name. */
  readonly suits: readonly number[];
}

export function renameSuits(cards: readonly Card[]): Renaming {
  const ranks = [0, 0, 0, 0];
  for (const card of cards) ranks[suitOf(card)] |= 1 << rankOf(card);
  const suits = [0, 0, 0, 0];
  let key = 0;
  // Suits go from the emptiest to the fullest, so those that a small deck lacks keep their names.
  for (let suit = 0; suit < 4; suit++) {
    for (let other = 0; other < 4; other++) {
      if (ranks[other] < ranks[suit] || (ranks[other] === ranks[suit] && other < suit)) suits[suit]++;
    }
    key += ranks[suit] * SUIT_WEIGHTS[suits[suit]];
  }
  return { key, suits };
}

const SUIT_WEIGHTS = [1, 2 ** 13, 2 ** 26, 2 ** 39];

export function renamed(cards: readonly Card[], suits: readonly number[]): Card[] {
  return cards.map((card) => 4 * rankOf(card) + suits[suitOf(card)]);
}

/** One of each set of this many cards, but for suits, by key. Null if there are more than `most`. */
export function distinctSets(game: Game, size: number, most: number): Map<number, Card[]> | null {
  const deck = deckOf(game);
  let sets = new Map<number, Card[]>([[0, []]]);
  for (let dealt = 0; dealt < size; dealt++) {
    const larger = new Map<number, Card[]>();
    for (const set of sets.values()) {
      for (const card of without(deck, set)) {
        const cards = [...set, card];
        const { key, suits } = renameSuits(cards);
        if (!larger.has(key)) larger.set(key, renamed(cards, suits));
      }
      // Past half the deck there are fewer sets again, so those on the way may be more.
      if (larger.size > most && (dealt + 1 === size || dealt + 1 + size <= deck.length)) return null;
    }
    sets = larger;
  }
  return sets;
}

const renamings = new WeakMap<Holdings, Uint16Array[]>();

/** By holding: the holding that it becomes when its suits are renamed. */
export function renamedHoldings(game: Game, suits: readonly number[]): Uint16Array {
  const holdings = holdingsOf(game);
  const known = renamings.get(holdings) ?? [];
  renamings.set(holdings, known);
  const key = suits[0] + 4 * suits[1] + 16 * suits[2];
  known[key] ??= Uint16Array.from(holdings.cards, (hole) => holdings.indexOf(renamed(hole, suits)));
  return known[key];
}
