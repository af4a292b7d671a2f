import { type Card, rankOf, suitOf } from "../../poker/cards.ts";
import { boardSize, type Game } from "../../poker/game.ts";
import type { Holding } from "./holdings.ts";

/** Gives the rough chance that a holding is one card short of a straight or flush on this board, and gets it. */
export function drawChances(game: Game, board: readonly Card[]): (hole: Holding) => number {
  const unseen = game.suits * game.ranks - board.length - game.holeCards;
  const perOut = (boardSize(game) - board.length) / unseen;
  const boardRanks = ranksIn(board);
  const boardSuits = suitCounts(board);
  // A card that completes a straight on the board alone helps everyone.
  const liveRanks = (0x1fff << (13 - game.ranks)) & 0x1fff & ~straightFillers(boardRanks);

  return (hole) => {
    const suits = boardSuits + suitCounts(hole);
    let outs = 0;
    for (const card of hole) if (((suits >> (4 * suitOf(card))) & 15) === 4) outs = game.ranks - 4;
    let fillers = straightFillers(boardRanks | ranksIn(hole)) & liveRanks;
    for (; fillers !== 0; fillers &= fillers - 1) outs += game.suits;
    return outs * perOut;
  };
}

/** A set of ranks, in which bit 0 is the two. */
function ranksIn(cards: readonly Card[]): number {
  let ranks = 0;
  for (const card of cards) ranks |= 1 << rankOf(card);
  return ranks;
}

/** Four bits for each suit. */
function suitCounts(cards: readonly Card[]): number {
  let counts = 0;
  for (const card of cards) counts += 1 << (4 * suitOf(card));
  return counts;
}

/** The missing ranks that would make five in a row. */
function straightFillers(ranks: number): number {
  const line = (ranks << 1) | (ranks >> 12);
  const twoBelow = (line << 1) & (line << 2);
  const twoAbove = (line >> 1) & (line >> 2);
  const fillers =
    (twoBelow & (line << 3) & ((line << 4) | (line >> 1))) |
    (twoAbove & (line >> 3) & ((line >> 4) | (line << 1))) |
    (twoBelow & twoAbove);
  return ((fillers >> 1) | ((fillers & 1) << 12)) & ~ranks;
}
