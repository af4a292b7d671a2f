import { type HandRecord, isMove } from "./record.ts";

/** In the order of play before the flop. Everyone before the hijack is `early`, so that tables of any size compare. */
export const PLACES = ["early", "hijack", "cutoff", "button", "small blind", "big blind"] as const;

export type Place = (typeof PLACES)[number];

/** What players call a position. Heads-up, the small blind is the button. */
export function placeOf(record: HandRecord, position: number): Place {
  const fromButton = record.players.length - 1 - position;
  if (fromButton === 0) return "button";
  const big = bigBlindPosition(record);
  if (position <= big) return position === big ? "big blind" : "small blind";
  return fromButton === 1 ? "cutoff" : fromButton === 2 ? "hijack" : "early";
}

/** It is the first position heads-up and when the small blind is dead, and otherwise the second. */
export function bigBlindPosition({ players, steps }: HandRecord): number {
  if (players.length === 2) return 0;
  const posted = steps.find(({ type }) => type === "big blind");
  if (posted !== undefined) return posted.position === 0 ? 0 : 1;
  // The ante took the big blind's last chip, so only the first player to act shows where it was.
  return steps.find(({ type }) => isMove(type))?.position === 1 ? 0 : 1;
}
