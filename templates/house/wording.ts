import { bigBlind } from "../../core/poker/game.ts";
import type { Blinds } from "../../core/poker/holdem.ts";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import type { Setup } from "../../core/poker/setup.ts";
import { withPlus } from "../wording.ts";

/** `5/10`, or `5/10, ante 1`. Given a setup, it is those of that hand. */
export function blindsText(of: Blinds | Setup): string {
  const { smallBlind, bigBlind: big, ante } = "game" in of ? blindsIn(of) : of;
  return `${makeNumber(smallBlind)}/${makeNumber(big)}${ante ? `, ante ${makeNumber(ante)}` : ""}`;
}

function blindsIn({ game, smallBlind = 0 }: Setup): Blinds {
  return { smallBlind, bigBlind: bigBlind(game), ante: Math.max(...(game.antes ?? [0])) };
}

/** A ledger is always in chips, since the blinds may change. */
export function netText(chips: number): string {
  return withPlus(makeNumber(chips));
}

/** `1st` to `10th`. */
export function placeText(place: number): string {
  return `${place}${["st", "nd", "rd"][place - 1] ?? "th"}`;
}
