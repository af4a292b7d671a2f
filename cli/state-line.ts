import { makeStateLine } from "../core/histories/acpc-log/format.ts";
import type { Hand } from "../core/poker/hand.ts";
import type { Setup } from "../core/poker/setup.ts";

/** The log's line for a hand that the dealer has paid. `names` are by player, and `payoffs` by position. */
export function stateLine(
  { game, players }: Setup,
  names: readonly string[],
  hand: Hand,
  payoffs: readonly number[],
): string {
  return makeStateLine(game, {
    hand,
    values: payoffs,
    names: players.map((player) => names[player]),
  });
}
