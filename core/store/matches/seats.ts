import type { Update } from "../collection.ts";
import type { Store } from "../store.ts";
import type { Match, Seat } from "./document.ts";
import { changeMatch, claimOf } from "./queries.ts";
import { waking } from "./sleep.ts";

// What handlers may change in a match that a sidecar owns. Each says whether the seat was still as expected.

export function seatGuest(
  store: Store,
  match: Match,
  index: number,
  player: string,
  seat: Seat,
): Promise<boolean> {
  return changeSeats(store, match, {
    $set: { [`seats.${index}`]: seat },
    $addToSet: { participants: player },
  });
}

export function seatBot(store: Store, match: Match, index: number, seat: Seat): Promise<boolean> {
  return changeSeats(store, match, { $set: { [`seats.${index}`]: seat } });
}

/** Matching on the version stops one player from taking two seats at once. */
function changeSeats(store: Store, match: Match, update: Update): Promise<boolean> {
  return changeMatch(store, { ...claimOf(match), version: match.version }, waking(match, update));
}

/** Gives a seat to another player, and the match too if its host held the seat. */
export function moveSeat(
  store: Store,
  match: string,
  index: number,
  move: { usedCode: string; nextCode: string; player: string; hosts: boolean },
): Promise<boolean> {
  return changeMatch(
    store,
    { _id: match, [`seats.${index}.moveCode`]: move.usedCode },
    {
      $set: {
        [`seats.${index}.player`]: move.player,
        [`seats.${index}.moveCode`]: move.nextCode,
        [`seats.${index}.usedMoveCode`]: move.usedCode,
        ...(move.hosts && { host: move.player }),
      },
      $addToSet: { participants: move.player },
    },
  );
}

/** Moves a person's pages on to a hand, and never back. */
export function markSeen(store: Store, match: string, index: number, hand: number): Promise<boolean> {
  const seen = `seats.${index}.seen`;
  return changeMatch(store, { _id: match, [seen]: { $lt: hand } }, { $set: { [seen]: hand } });
}

/** Points a table at its rematch, unless someone has done so since it was read. */
export function offerRematch(store: Store, match: Match, rematch: string): Promise<boolean> {
  return changeMatch(
    store,
    { _id: match._id, rematch: match.rematch ?? { $exists: false } },
    { $set: { rematch } },
  );
}
