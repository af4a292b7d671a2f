import { allHoleCardsKnown, allInPayoffs, boardSizeAtLastAction } from "../../poker/all-in.ts";
import { isShowdown } from "../../poker/betting.ts";
import { boardSize, type Game } from "../../poker/game.ts";
import type { Hand } from "../../poker/hand.ts";
import { payoffsOf } from "../../poker/payoffs.ts";

/** Whether a finished hand went to a showdown, with someone all-in, before its last board card was dealt. */
export function needsAdjustment(game: Game, hand: Hand): boolean {
  // Betting stops short of the last round, with two players left, only when someone is all-in.
  return isShowdown(hand.betting) && boardSizeAtLastAction(game, hand) < boardSize(game);
}

/** Whether a hand's all-in estimate depends on cards that were folded or mucked, and so could give them away. */
export function adjustsByHiddenCards(game: Game, hand: Hand): boolean {
  return needsAdjustment(game, hand) && (hand.betting.folded.includes(true) || hand.mucked !== undefined);
}

/** The all-in estimate of a hand: most often its own payoffs, and null if it takes cards that are unknown. */
export function adjustedPayoffs(
  game: Game,
  hand: Hand,
  payoffs: readonly number[],
): readonly number[] | null {
  if (!needsAdjustment(game, hand)) return payoffs;
  if (!allHoleCardsKnown(hand)) return null;
  const { number, betting, hole, board } = hand;
  // Chips lost to a rake or a muck have nothing to do with the board's luck, so they stay in the estimate.
  const byCards = payoffsOf({ number, betting, hole, board });
  return allInPayoffs(game, hand).map((mean, position) => mean + (payoffs[position] - byCards[position]));
}
