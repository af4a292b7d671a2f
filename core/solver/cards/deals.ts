import type { Card } from "../../poker/cards.ts";
import { boardSize, deckOf, type Game } from "../../poker/game.ts";
import { choose, combinations, without } from "../../poker/holdings.ts";
import { type Random, randomBelow } from "../../poker/random.ts";
import { drawCards } from "./runouts.ts";

/** The first round whose cards this board lacks, or the number of rounds if it is whole. */
export function nextDealtRound(game: Game, board: readonly Card[]): number {
  let round = 0;
  while (round < game.rounds && boardSize(game, round) <= board.length) round++;
  return round;
}

/** How many ways there are to finish a board round by round, when one player's cards are known. */
export function countEndings(game: Game, boardCards: number): number {
  let ways = 1;
  let left = game.suits * game.ranks - game.holeCards - boardCards;
  for (let round = 0; round < game.rounds; round++) {
    if (boardSize(game, round) <= boardCards) continue;
    ways *= choose(left, game.boardCards[round]);
    left -= game.boardCards[round];
  }
  return ways;
}

/** Every way to deal `count` more cards beside the `seen` ones or, if there are more than `most`, that many at random. */
export function dealsOf(
  game: Game,
  seen: readonly Card[],
  count: number,
  most: number,
  random: Random,
): Card[][] {
  const deck = without(deckOf(game), seen);
  if (choose(deck.length, count) <= most) return combinations(deck, count);
  if (count === 1) return drawCards(deck, most, random).map((card) => [card]);
  return Array.from({ length: most }, () => drawCards(deck, count, random));
}

/** The chance that a deal of `count` cards, beside `seen` others, misses one given holding. */
export function chanceOfMissing(game: Game, seen: number, count: number): number {
  const left = game.suits * game.ranks - seen;
  return choose(left - game.holeCards, count) / choose(left, count);
}

/** Deals a board's cards from `from` up to `size` at random, in place. It reorders the deck and keeps all its cards. */
export function finishBoard(board: Card[], from: number, size: number, deck: Card[], random: Random): void {
  for (let at = from, left = deck.length; at < size; at++) {
    const drawn = randomBelow(random, left--);
    board[at] = deck[drawn];
    deck[drawn] = deck[left];
    deck[left] = board[at];
  }
}
