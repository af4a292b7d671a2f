import { isShowdown } from "./betting.ts";
import { pokerError } from "./errors.ts";
import { boardSize, type Game } from "./game.ts";
import type { Hand } from "./hand.ts";
import { payoffsFor } from "./payoffs.ts";
import { countShowdowns } from "./showdowns.ts";

/**
 * By position, the exact mean payoffs over every board that could have followed the hand's last action.
 * The hand must have reached a showdown, and all its hole cards must be known, folded ones too.
 */
export function allInPayoffs(game: Game, hand: Hand): number[] {
  if (!isShowdown(hand.betting) || !allHoleCardsKnown(hand)) {
    throw pokerError("unknown_cards", "All-in adjustment needs a showdown and every player's hole cards.");
  }
  const { spent, folded } = hand.betting;
  const board = hand.board.slice(0, boardSizeAtLastAction(game, hand));
  const sums = spent.map(() => 0);
  let allBoards = 0;
  for (const { values, boards } of countShowdowns(game, { hole: hand.hole, folded, board })) {
    const payoffs = payoffsFor(hand.betting, values);
    for (let position = 0; position < sums.length; position++) sums[position] += payoffs[position] * boards;
    allBoards += boards;
  }
  return sums.map((sum) => sum / allBoards);
}

export function allHoleCardsKnown({ hole }: Hand): boolean {
  return hole.every((cards) => cards.length > 0);
}

export function boardSizeAtLastAction(game: Game, { betting: { moves } }: Hand): number {
  return boardSize(game, moves.length === 0 ? 0 : moves[moves.length - 1].round);
}

/** By position: the share of the main pot that each would win over all the boards to come. Folded cards are ignored. */
export function equitiesOf(game: Game, { betting: { folded }, hole, board }: Hand): number[] {
  const shown = hole.map((cards, position) => (folded[position] ? [] : cards));
  const wins = hole.map(() => 0);
  let allBoards = 0;
  for (const { values, boards } of countShowdowns(game, { hole: shown, folded, board })) {
    const best = Math.max(...Array.from(values));
    const winners = [...wins.keys()].filter((position) => values[position] === best);
    for (const position of winners) wins[position] += boards / winners.length;
    allBoards += boards;
  }
  return wins.map((won) => won / allBoards);
}
