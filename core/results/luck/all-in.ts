import { isShowdown } from "../../poker/betting.ts";
import { PokerError } from "../../poker/errors.ts";
import { boardSize, type Game } from "../../poker/game.ts";
import type { Hand } from "../../poker/hand.ts";
import { settle } from "../../poker/payoffs.ts";
import { countShowdowns } from "../../poker/showdowns.ts";

/** Whether a finished hand went to a showdown, with someone all-in, before its last board card was dealt. */
export function needsAdjustment(game: Game, hand: Hand): boolean {
  // Betting stops short of the last round, with two players left, only when someone is all-in.
  return isShowdown(hand.betting) && boardSeen(game, hand) < boardSize(game);
}

/**
 * By position, the exact mean payoffs over every board that could have followed the hand's last action.
 * The hand must have reached a showdown, and all its hole cards must be known, folded ones too.
 */
export function allInPayoffs(game: Game, hand: Hand): number[] {
  if (!isShowdown(hand.betting) || !allHoleCardsKnown(hand)) {
    throw new PokerError("All-in adjustment needs a showdown and every player's hole cards.");
  }
  const { spent, folded } = hand.betting;
  const board = hand.board.slice(0, boardSeen(game, hand));
  const sums = spent.map(() => 0);
  let allBoards = 0;
  for (const { values, boards } of countShowdowns(game, { hole: hand.hole, folded, board })) {
    const payoffs = settle(spent, values);
    for (let position = 0; position < sums.length; position++) sums[position] += payoffs[position] * boards;
    allBoards += boards;
  }
  return sums.map((sum) => sum / allBoards);
}

/** The `adjusted` of a hand's result: most often its own payoffs, and null if it takes cards that are unknown. */
export function adjustedPayoffs(
  game: Game,
  hand: Hand,
  payoffs: readonly number[],
): readonly number[] | null {
  if (!needsAdjustment(game, hand)) return payoffs;
  return allHoleCardsKnown(hand) ? allInPayoffs(game, hand) : null;
}

function allHoleCardsKnown({ hole }: Hand): boolean {
  return hole.every((cards) => cards.length > 0);
}

/** How many board cards showed at the last action. */
function boardSeen(game: Game, { betting: { moves } }: Hand): number {
  return boardSize(game, moves.length === 0 ? 0 : moves[moves.length - 1].round);
}
