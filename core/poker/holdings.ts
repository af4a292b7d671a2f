import type { Card } from "./cards.ts";
import { deckOf, type Game } from "./game.ts";

/** Every set of hole cards that a game can deal, in the order that ranges and policies use. */
export interface Holdings {
  /** By holding: its cards, from the lowest. */
  readonly cards: readonly (readonly Card[])[];
  /** By card: the holdings that have it. */
  readonly withCard: readonly (readonly number[])[];
  /** The holding that these cards make, in any order. */
  indexOf(hole: readonly Card[]): number;
}

/** The ways to choose `size` things among `count`. */
export function choose(count: number, size: number): number {
  let ways = 1;
  for (let taken = 0; taken < size; taken++) ways = (ways * (count - taken)) / (taken + 1);
  return ways;
}

/** Every way to choose `size` of these cards, in colexicographic order. */
export function combinations(cards: readonly Card[], size: number): Card[][] {
  if (size === 0) return [[]];
  return cards.flatMap((last, at) =>
    combinations(cards.slice(0, at), size - 1).map((rest) => [...rest, last]),
  );
}

export function without(deck: readonly Card[], cards: readonly Card[]): Card[] {
  return deck.filter((card) => !cards.includes(card));
}

const byDeck = new Map<number, Holdings>();

export function holdingsOf(game: Game): Holdings {
  const key = (game.ranks * 5 + game.suits) * 4 + game.holeCards;
  const holdings = byDeck.get(key) ?? listHoldings(game);
  byDeck.set(key, holdings);
  return holdings;
}

function listHoldings(game: Game): Holdings {
  const deck = deckOf(game).sort((a, b) => a - b);
  const cards = combinations(deck, game.holeCards);
  const withCard = Array.from({ length: 52 }, (): number[] => []);
  for (const [holding, hole] of cards.entries()) for (const card of hole) withCard[card].push(holding);
  const ways = Array.from({ length: game.holeCards }, (_, lower) =>
    Array.from({ length: 52 }, (_, card) => choose(deck.indexOf(card), lower + 1)),
  );
  function indexOf(hole: readonly Card[]): number {
    let index = 0;
    for (const card of hole) {
      let lower = 0;
      for (const other of hole) if (other < card) lower++;
      index += ways[lower][card];
    }
    return index;
  }
  return { cards, withCard, indexOf };
}
