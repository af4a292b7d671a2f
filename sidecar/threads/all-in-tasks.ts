// Runs in a worker thread, since enumerating boards with seven cards to come takes longer than a table should wait.
import type { Game } from "../../core/poker/game.ts";
import type { Hand } from "../../core/poker/hand.ts";
import { payoffsOf } from "../../core/poker/payoffs.ts";
import { adjustedPayoffs } from "../../core/results/luck/all-in.ts";

export function adjust({ game, hand }: { game: Game; hand: Hand }): readonly number[] | null {
  return adjustedPayoffs(game, hand, payoffsOf(hand));
}
