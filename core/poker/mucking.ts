import { isShowdown } from "./betting.ts";
import { type Game, liveStack } from "./game.ts";
import type { Hand } from "./hand.ts";
import { rankCards } from "./ranking.ts";

/**
 * The positions that muck at a finished hand's showdown under house rules, in the order that they do. The last to bet
 * in the last round shows first, or else the first player left of the button, and each after them shows unless they
 * are beaten already. If anyone is all-in, every hand is turned up.
 *
 * Players who have `left` the table muck before all that, since they could not fold where it was free to check. One who
 * is all-in has paid for the showdown, and stays in it.
 */
export function mucksOf(game: Game, { betting, hole, board }: Hand, left: readonly number[] = []): number[] {
  if (!isShowdown(betting)) return [];
  const { moves, folded, spent, round } = betting;
  const isAllIn = (position: number): boolean => spent[position] === liveStack(game, position);
  const first = moves.findLast((move) => move.round === round && move.type === "raise")?.position ?? 0;
  const inOrder = folded
    .map((_, step) => (first + step) % game.players)
    .filter((position) => !folded[position]);
  const mucked = inOrder
    .filter((position) => left.includes(position) && !isAllIn(position))
    .slice(0, inOrder.length - 1);
  if (inOrder.some(isAllIn)) return mucked;
  let best = -1;
  for (const position of inOrder.filter((each) => !mucked.includes(each))) {
    const value = rankCards(hole[position], board);
    if (value < best) mucked.push(position);
    else best = value;
  }
  return mucked;
}
