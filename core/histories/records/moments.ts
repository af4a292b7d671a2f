// A record as someone at the table would follow it, for a replay.
import { BOARD_SIZES, type HandRecord, isDead, isLive, isMove } from "./record.ts";

export interface RecordMoment {
  /** What has just happened. At the `deal`, the antes and blinds are in. */
  readonly event: "deal" | "move" | "board" | "result";
  /** How many of the record's steps have been taken. */
  readonly steps: number;
  /** The round whose board is out. */
  readonly round: number;
}

/** One player's chips at a moment, in hundredths. */
export interface ChipsInPlay {
  /** All that they have put in and not been given back. */
  paid: number;
  /** The part of that which is still in front of them. */
  bet: number;
}

export function momentsOf({ steps, boards }: HandRecord): RecordMoment[] {
  const posted = steps.findIndex(({ type }) => isMove(type) || !(isLive(type) || isDead(type)));
  let [taken, round] = [posted < 0 ? steps.length : posted, 0];
  const moments: RecordMoment[] = [{ event: "deal", steps: taken, round }];
  const dealUpTo = (last: number): void => {
    while (round < last) moments.push({ event: "board", steps: taken, round: ++round });
  };
  for (const [index, step] of steps.entries()) {
    if (!isMove(step.type)) continue;
    dealUpTo(step.round);
    taken = index + 1;
    moments.push({ event: "move", steps: taken, round });
  }
  if (steps[taken]?.type === "return") taken++;
  dealUpTo(BOARD_SIZES.indexOf(boards[0].length));
  return [...moments, { event: "result", steps: steps.length, round }];
}

/** By position. */
export function chipsAt({ players, steps }: HandRecord, moment: RecordMoment): ChipsInPlay[] {
  const chips = players.map(() => ({ paid: 0, bet: 0 }));
  for (const { type, position, round, amount } of steps.slice(0, moment.steps)) {
    const live = isLive(type) ? amount : type === "return" ? -amount : 0;
    chips[position].paid += isDead(type) ? amount : live;
    if (round === moment.round && moment.event !== "result") chips[position].bet += live;
  }
  return chips;
}
