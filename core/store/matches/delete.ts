import { findUnfinishedDeletion, forgetDeletion, noteDeletion } from "../deletions.ts";
import { deleteSomeHands } from "../hands/queries.ts";
import { pruneImports } from "../imports/queries.ts";
import { pauseBetweenBatches } from "../pacing/pause-between-batches.ts";
import type { Store } from "../store.ts";
import { deleteUpload, uploadsSavedBefore } from "../uploads.ts";
import { hasEnded } from "./document.ts";
import { findMatch } from "./queries.ts";

const MATCHES_PER_READ = 50;
const MS_PER_DAY = 24 * 60 * 60 * 1000;
/** An upload is saved just before its match, so a new one may have none yet. */
const UPLOAD_GRACE_MS = 60 * 60 * 1000;

/** How many of each were deleted. */
export interface Pruned {
  matches: number;
  hands: number;
  uploads: number;
  imports: number;
}

/**
 * Deletes an ended match and all that belongs to it. The match goes at once.
 * If `signal` aborts or the process dies before its hands have gone, `finishDeletions` does the rest.
 */
export async function deleteMatch(store: Store, id: string, signal?: AbortSignal): Promise<void> {
  await noteDeletion(store, id);
  await store.matches.deleteMany({ _id: id });
  store.changes.announce(id);
  while (!signal?.aborted) {
    await pauseBetweenBatches();
    if (await deleteSomeHands(store, id)) continue;
    await store.results.deleteMany({ _id: id });
    await deleteUpload(store, id);
    return forgetDeletion(store, id);
  }
}

export async function finishDeletions(store: Store, signal?: AbortSignal): Promise<void> {
  while (!signal?.aborted) {
    const id = await findUnfinishedDeletion(store);
    if (id === undefined) return;
    await deleteMatch(store, id, signal);
  }
}

/**
 * Deletes the ended matches that were last played more than this many days ago, imports that are as old, and uploads that
 * nothing waits for.
 */
export async function prune(store: Store, days: number, signal?: AbortSignal): Promise<Pruned> {
  const cutoff = new Date(Date.now() - days * MS_PER_DAY);
  // The condition on `createdAt` adds nothing to the one on `activeAt`. It is there to use its index, which is
  // cheaper to keep up than one on `activeAt` would be.
  const filter = { createdAt: { $lt: cutoff }, activeAt: { $lt: cutoff }, owner: { $exists: false } };
  const pruned = { matches: 0, hands: 0, uploads: 0, imports: await pruneImports(store, cutoff) };
  await finishDeletions(store, signal);
  while (!signal?.aborted) {
    const old = await store.matches
      .find(filter, { limit: MATCHES_PER_READ, projection: { handsPlayed: 1 } })
      .toArray();
    if (old.length === 0) break;
    for (const { _id, handsPlayed } of old) {
      await deleteMatch(store, _id, signal);
      pruned.matches++;
      pruned.hands += handsPlayed;
    }
  }
  for await (const id of uploadsSavedBefore(store, new Date(Date.now() - UPLOAD_GRACE_MS))) {
    if (signal?.aborted) break;
    const match = await findMatch(store, id);
    if (match !== null && !hasEnded(match)) continue;
    if ((await store.imports.findOne({ _id: id }))?.step === "read") continue;
    await deleteUpload(store, id);
    pruned.uploads++;
  }
  return pruned;
}
