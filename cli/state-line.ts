import type { Hand } from "../core/poker/hand.ts";
import { makeStateLine } from "../core/poker/notation/log.ts";
import type { Dealer } from "../sidecar/dealer/dealer.ts";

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
