// Tracks who is present at a table of several people. Each person's requests record that they are there, and mark as
// away anyone who has been silent for too long.
import type { Filter } from "../collection.ts";
import type { Store } from "../store.ts";
import { isPerson, type Match, personAt } from "./document.ts";
import { changeMatch } from "./queries.ts";

/** Longer than a client of the API waits between two requests. */
const AWAY_AFTER_MS = 30_000;
/** A page that says it has closed may only be loading again. */
const RELOAD_MS = 5000;
const NOTED_EVERY_MS = 5000;

/** Notes that a seat's person is there, and marks those who have gone. Gives whether that made a new version. */
export async function notePresence(store: Store, match: Match, seat: number): Promise<boolean> {
  const own = match.seats[seat];
  const now = Date.now();
  if (!isPerson(own) || (!own.away && now - (own.hereAt ?? 0) < NOTED_EVERY_MS)) return false;
  // Recording that someone is present does not make a new version of the match. If it did, every table would redraw
  // every few seconds.
  const latest = await store.matches.findOneAndUpdate(
    stillSeated(match, seat),
    { $set: { [`seats.${seat}.hereAt`]: now } },
    { returnDocument: "after" },
  );
  let changed = false;
  for (const [index, other] of latest?.seats.entries() ?? []) {
    if (!isPerson(other) || other.hereAt === undefined) continue;
    const away = now - other.hereAt > AWAY_AFTER_MS;
    if (away === (other.away ?? false)) continue;
    const mark = { [`seats.${index}.away`]: true } as const;
    const unmoved = { _id: match._id, [`seats.${index}.hereAt`]: other.hereAt };
    changed = (await changeMatch(store, unmoved, away ? { $set: mark } : { $unset: mark })) || changed;
  }
  return changed;
}

/** Lets the others mark a seat's person as away sooner than their silence would. */
export async function notePageClosed(store: Store, match: Match, seat: number): Promise<void> {
  const hereAt = Date.now() - AWAY_AFTER_MS + RELOAD_MS;
  await store.matches.updateOne(stillSeated(match, seat), { $set: { [`seats.${seat}.hereAt`]: hereAt } });
}

/**
 * A filter that the seat still holds this person. Seats are renumbered when a match starts without its empty ones,
 * and a write by the old number would create a broken seat.
 */
function stillSeated(match: Match, seat: number): Filter {
  return { _id: match._id, [`seats.${seat}.player`]: personAt(match, seat)?.player ?? "" };
}
