import { setTimeout as sleep } from "node:timers/promises";
import { requestAnalysis, submitCommand } from "../commands/queries.ts";
import { archiveHands } from "../hands/queries.ts";
import { holdsLease, liveSidecars } from "../sidecars.ts";
import type { Store } from "../store.ts";
import { deleteUpload } from "../uploads.ts";
import { ASLEEP, handAtTable, hasEnded, type Match } from "./document.ts";
import { claimOf, endMatch, findMatch, type MatchEnding } from "./queries.ts";

/** Longer than a dead owner's lease lasts by default. */
const STOP_WAIT_MS = 15_000;

/**
 * Ends a match early: at once if no live sidecar has it, and otherwise by asking the one that does. `seat` is the
 * player who leaves. If they have a hand under way, a sleeping match is woken for it to be settled.
 */
export async function stopMatch(store: Store, match: Match, reason: string, seat?: number): Promise<void> {
  if (hasEnded(match)) return;
  const abandons = seat !== undefined && hasActed(match, seat);
  const wakes = abandons && match.owner === ASLEEP && (await liveSidecars(store)).length > 0;
  if (!wakes && !(await holdsLease(store, claimOf(match).owner))) {
    const leaver = seat === undefined ? {} : { leaver: { seat, abandonedHand: abandons } };
    if (await closeMatch(store, match, { status: "aborted", reason, ...leaver })) return;
  }
  await submitCommand(store, { name: "leave", match: match._id, reason, seat }, match.owner);
}

/** Stops a match, and gives it once it has ended, or as it stands if that takes too long. Null if there is none. */
export async function stopAndWait(
  store: Store,
  id: string,
  reason: string,
  seat?: number,
): Promise<Match | null> {
  const started = performance.now();
  for (;;) {
    const match = await findMatch(store, id);
    const waited = performance.now() - started;
    if (match === null || hasEnded(match) || waited > STOP_WAIT_MS) return match;
    await stopMatch(store, match, reason, seat);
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

/** Whether a seat has made a move in a hosted match's hand in play. */
function hasActed(match: Match, seat: number): boolean {
  const shown = match.source.kind === "hosted" ? handAtTable(match) : null;
  if (shown === null) return false;
  const { actor, moves } = shown.hand.betting;
  return actor !== null && moves.some(({ position }) => shown.setup.players[position] === seat);
}
