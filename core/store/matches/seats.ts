import type { Update } from "../collection.ts";
import { submitCommand } from "../commands/queries.ts";
import type { Store } from "../store.ts";
import { isEmpty, type Match, type PersonSeat, personAt, type Seat, UNOWNED } from "./document.ts";
import { changeMatch, claimOf, findMatch } from "./queries.ts";
import { waking } from "./sleep.ts";

// This and the functions below are the changes that handlers may make to a match that a sidecar owns. Each gives
// whether the seat was still as expected, and so was changed.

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

/** `counts` says that the match is now of the kind that may count for the leaderboard. */
export function seatBot(
  store: Store,
  match: Match,
  index: number,
  seat: Seat,
  counts: boolean,
): Promise<boolean> {
  return changeSeats(store, match, {
    $set: { [`seats.${index}`]: seat, ...(counts && { uncounted: true }) },
  });
}

/** Makes a seat an empty guest's. If it `bars`, its player may not take another. */
export function freeSeat(
  store: Store,
  match: Match,
  index: number,
  { name, invitation, bars }: { name: string; invitation: string; bars: boolean },
): Promise<boolean> {
  const player = personAt(match, index)?.player;
  return changeSeats(store, match, {
    $set: {
      [`seats.${index}`]: { kind: "guest", name, seen: 0 } satisfies Seat,
      [`invitations.${index}`]: invitation,
      participants: match.participants.filter((each) => each !== player || each === match.host),
    },
    ...(bars && { $addToSet: { barred: player } }),
  });
}

/**
 * Removes the empty seats, and changes the game to fit those that remain. The sidecar opened its table for the old
 * game, so its claim is made void and the match is opened again.
 */
export function dropEmptySeats(
  store: Store,
  match: Match,
  definition: string,
  counts: boolean,
): Promise<boolean> {
  const kept = [...match.seats.keys()].filter((index) => !isEmpty(match.seats[index]));
  const [seats, invitations, totals] = [match.seats, match.invitations, match.totals].map((list) =>
    kept.map((index) => list[index]),
  );
  return changeMatch(
    store,
    { ...claimOf(match), version: match.version },
    {
      $set: { definition, seats, invitations, totals, owner: UNOWNED, ...(counts && { uncounted: true }) },
      $unset: { idleSince: true },
      $inc: { epoch: 1 },
    },
  );
}

/** Sets or clears a field by which a table acts for a person, and asks its sidecar to read the seats again. */
export async function changeSeatInPlay<Field extends "absence" | "advance">(
  store: Store,
  match: Pick<Match, "_id">,
  index: number,
  field: Field,
  value: PersonSeat[Field],
): Promise<void> {
  const path = `seats.${index}.${field}`;
  await changeMatch(
    store,
    { _id: match._id },
    value === undefined ? { $unset: { [path]: true } } : { $set: { [path]: value } },
  );
  await requestReseat(store, match._id);
}

/** Asks a match's sidecar to read the seats again. It wakes a match that is asleep. */
export async function requestReseat(store: Store, id: string): Promise<void> {
  const match = await findMatch(store, id);
  if (match !== null)
    await submitCommand(store, { name: "reseat", match: id, version: match.version }, match.owner);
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
