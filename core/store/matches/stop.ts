import { setTimeout as sleep } from "node:timers/promises";
import { requestAnalysis, submitCommand } from "../commands/queries.ts";
import { archiveHands } from "../hands/queries.ts";
import { holdsLease } from "../sidecars.ts";
import type { Store } from "../store.ts";
import { deleteUpload } from "../uploads.ts";
import { hasEnded, type Match } from "./document.ts";
import { claimOf, endMatch, findMatch, type MatchEnding } from "./queries.ts";

/** Longer than a dead owner's lease lasts by default. */
const STOP_WAIT_MS = 15_000;

/** Ends a match early: at once if no live sidecar has it, and otherwise by asking the one that does. */
export async function stopMatch(store: Store, match: Match, reason: string): Promise<void> {
  if (hasEnded(match)) return;
  const owned = await holdsLease(store, claimOf(match).owner);
  if (!owned && (await closeMatch(store, match, { status: "aborted", reason }))) return;
  await submitCommand(store, { name: "leave", match: match._id, reason });
}

/** Stops a match, and gives it once it has ended, or as it stands if that takes too long. Null if there is none. */
export async function stopAndWait(store: Store, id: string, reason: string): Promise<Match | null> {
  const started = performance.now();
  for (;;) {
    const match = await findMatch(store, id);
    const waited = performance.now() - started;
    if (match === null || hasEnded(match) || waited > STOP_WAIT_MS) return match;
    await stopMatch(store, match, reason);
    await sleep(Math.min(5 + waited, 100));
  }
}

/** Ends a match that has no open table, as it was read. Gives false if a sidecar has claimed it since. */
export async function closeMatch(store: Store, match: Match, ending: MatchEnding): Promise<boolean> {
  await archiveHands(store, match.recent);
  if (match.handsPlayed > 0) await requestAnalysis(store, match._id, match.handsPlayed);
  const ended = await endMatch(store, claimOf(match), ending);
  if (ended && match.source.kind === "imported") await deleteUpload(store, match._id);
  return ended;
}
