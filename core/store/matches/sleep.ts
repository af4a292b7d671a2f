import type { Update } from "../collection.ts";
import type { Store } from "../store.ts";
import { ASLEEP, isEmpty, type Match, UNOWNED } from "./document.ts";
import { type Claim, findMatch, transferMatch } from "./queries.ts";

/**
 * Gives up the claim on a match whose table has closed while it waits for people. This does not make a new version,
 * so no page redraws. If its last empty seat was taken meanwhile, the match is left for a sidecar to open again.
 */
export async function putToSleep(store: Store, claim: Claim): Promise<void> {
  const match = await findMatch(store, claim._id);
  if (match === null) return;
  if (match.status === "playing" || match.house !== undefined || match.seats.some(isEmpty)) {
    const { matchedCount } = await store.matches.updateOne(
      { ...claim, version: match.version },
      { $set: { owner: ASLEEP, idleSince: match.activeAt } },
    );
    if (matchedCount > 0) return;
  }
  await transferMatch(store, claim, UNOWNED);
}

/** Extends an update of the seats so that, if the match is asleep, a sidecar takes it up again. */
export function waking({ owner }: Match, update: Update): Update {
  if (owner !== ASLEEP) return update;
  return {
    ...update,
    $set: { ...update.$set, owner: UNOWNED, activeAt: new Date() },
    $unset: { ...update.$unset, idleSince: true },
  };
}

export function sleepingSince(store: Store, before: Date, limit: number): Promise<Match[]> {
  return store.matches.find({ idleSince: { $lt: before } }, { limit }).toArray();
}
