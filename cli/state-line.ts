import type { Dealer } from "../core/dealer/dealer.ts";
import type { Hand } from "../core/poker/hand.ts";
import { makeStateLine } from "../core/poker/notation/log/format.ts";

/** The log's line for a hand that the dealer has paid. `names` are by seat, and `payoffs` by position. */
export function stateLine(
  dealer: Dealer,
  names: readonly string[],
  hand: Hand,
  payoffs: readonly number[],
): string {
  return makeStateLine(dealer.game, {
    hand,
    values: payoffs,
    names: names.map((_, position) => names[dealer.seatAt(position, hand.number)]),
  });
}
