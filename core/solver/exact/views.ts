import type { Card } from "../../poker/cards.ts";
import { boardSize, deckOf, type Game } from "../../poker/game.ts";
import { choose, combinations, without } from "../../poker/holdings.ts";

/** The cards that one player sees in a round. With the betting, a view makes an information set. */
export interface View {
  readonly hole: readonly Card[];
  readonly board: readonly Card[];
}

/** The hole cards that a player may hold beside a round's board, once `others` players have theirs. */
export function countHoldings(game: Game, round: number, others = 0): number {
  return choose(game.suits * game.ranks - boardSize(game, round) - others * game.holeCards, game.holeCards);
}

export function countViews(game: Game, round: number): number {
  let boards = 1;
  for (let earlier = 0; earlier <= round; earlier++) {
    boards *= choose(game.suits * game.ranks - boardSize(game, earlier - 1), game.boardCards[earlier]);
  }
  return boards * countHoldings(game, round);
}

/** The deals to all players that look like any one view of a round. */
export function dealsPerView(game: Game, round: number): number {
  let deals = 1;
  for (let others = 1; others < game.players; others++) deals *= countHoldings(game, round, others);
  return deals;
}

/** Every board of a round, with each round's cards in the order that they were dealt. */
export function listBoards(game: Game, round: number): Card[][] {
  let boards: Card[][] = [[]];
  for (const size of game.boardCards.slice(0, round + 1)) {
    boards = boards.flatMap((board) => draws(game, board, size).map((cards) => [...board, ...cards]));
  }
  return boards;
}

/** Every view of a round, with those that share a board together. */
export function listViews(game: Game, round: number): View[] {
  return listBoards(game, round).flatMap((board) =>
    draws(game, board, game.holeCards).map((hole) => ({ hole, board })),
  );
}

function draws(game: Game, board: readonly Card[], size: number): Card[][] {
  return combinations(without(deckOf(game), board), size);
}

/** A view's place in `listViews`. Board cards of later rounds are ignored, as is the order within a deal. */
export function viewIndex(game: Game, round: number, { hole, board }: View): number {
  let deck = deckOf(game);
  let index = 0;
  const draw = (cards: readonly Card[]): void => {
    const places = cards.map((card) => deck.indexOf(card)).sort((a, b) => a - b);
    index *= choose(deck.length, cards.length);
    for (const [order, place] of places.entries()) index += choose(place, order + 1);
    deck = without(deck, cards);
  };
  for (let earlier = 0; earlier <= round; earlier++) {
    draw(board.slice(boardSize(game, earlier - 1), boardSize(game, earlier)));
  }
  draw(hole);
  return index;
}
