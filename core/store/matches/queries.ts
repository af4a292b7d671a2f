import { progressOf } from "../changes/progress.ts";
import { type Filter, insertIfNew, type Update } from "../collection.ts";
import { pauseBetweenBatches } from "../pacing/pause-between-batches.ts";
import type { Store } from "../store.ts";
import { ASLEEP, type Match, UNOWNED } from "./document.ts";

/** A sidecar's right to write to a match. It is void once another sidecar has claimed the match, or it has ended. */
export interface Claim {
  readonly _id: string;
  readonly owner: string;
  readonly epoch: number;
}

export interface MatchEnding {
  readonly status: "finished" | "aborted";
  readonly reason: string | null;
  readonly detail?: string;
  readonly leaver?: Match["leaver"];
}

/** Each may take a read of the disk, during which the embedded store holds the event loop. */
const EMBEDDED_MATCHES_PER_READ = 20;

const SUMMARY = {
  name: 1,
  definition: 1,
  hands: 1,
  handsPlayed: 1,
  status: 1,
  host: 1,
  seats: 1,
  totals: 1,
  owner: 1,
  createdAt: 1,
  activeAt: 1,
  table: 1,
  foldedCards: 1,
  rematch: 1,
  quick: 1,
  run: 1,
  study: 1,
  house: 1,
  books: 1,
} as const;

export type MatchSummary = Pick<Match, "_id" | keyof typeof SUMMARY>;

/** Gives false if its id is taken. */
export function insertMatch(store: Store, match: Match): Promise<boolean> {
  return insertIfNew(store.matches, match);
}

/** Takes back a match that has only just been written, unless a sidecar has claimed it. */
export async function withdrawMatch(store: Store, id: string): Promise<boolean> {
  return (await store.matches.deleteMany({ _id: id, epoch: 0 })).deletedCount > 0;
}

export function findMatch(store: Store, id: string): Promise<Match | null> {
  return store.matchById(id);
}

/** Changes a match if it fits the filter, as a new version, and wakes those who wait for one. */
export function changeMatch(
  store: Store,
  filter: Filter & { _id: string },
  update: Update,
): Promise<boolean> {
  return store.changes.change(filter, update);
}

/** The claim of whoever owned the match when it was read. */
export function claimOf({ _id, owner = UNOWNED, epoch }: Match): Claim {
  return { _id, owner, epoch };
}

/** Passes a match from one claim to a new owner. Gives null if that claim was void. */
export async function transferMatch(store: Store, from: Claim, owner: string): Promise<Match | null> {
  const update = { $set: { owner }, $inc: { epoch: 1 }, $unset: { idleSince: true } } as const;
  // Waking a match does not make a new version, because no page should show that it slept.
  const claimed =
    from.owner === ASLEEP
      ? (await store.matches.updateOne({ ...from }, update)).matchedCount > 0
      : await changeMatch(store, { ...from }, update);
  if (!claimed) return null;
  const match = await findMatch(store, from._id);
  return match?.owner === owner ? match : null;
}

/** Stores an owner's progress. `saves` numbers this save. Gives false if the claim is void or a later save is stored. */
export function saveMatch(
  store: Store,
  claim: Claim,
  saves: number,
  { $set, $max }: Update,
): Promise<boolean> {
  const update = { $set: { ...$set, saves }, ...($max && { $max }) };
  const progress = store.shared ? progressOf(claim.owner, update) : undefined;
  return store.changes.change({ ...claim, saves: { $lte: saves } }, update, progress);
}

/** Ends a match, unless the claim is void. Its `recent` hands must have been archived. */
export function endMatch(store: Store, claim: Claim, ending: MatchEnding): Promise<boolean> {
  return changeMatch(
    store,
    { ...claim },
    { $set: { ...ending }, $unset: { owner: true, idleSince: true, listed: true, agentHost: true } },
  );
}

/** A player's matches, the newest first. */
export async function matchesOfPlayer(store: Store, player: string, limit: number): Promise<MatchSummary[]> {
  const batchSize = store.shared ? limit : EMBEDDED_MATCHES_PER_READ;
  // A match that is created between two batches makes the second repeat one.
  const found = new Map<string, MatchSummary>();
  for (let skip = 0; ;) {
    const wanted = Math.min(batchSize, limit - found.size);
    const batch = await store.matches
      .find({ participants: player }, { sort: { createdAt: -1 }, skip, limit: wanted, projection: SUMMARY })
      .toArray();
    for (const match of batch) found.set(match._id, match);
    if (batch.length < wanted || found.size === limit) return [...found.values()];
    skip += batch.length;
    await pauseBetweenBatches();
  }
}

export function countOpenMatches(store: Store, host: string): Promise<number> {
  return store.matches.countDocuments({ host, owner: { $gte: UNOWNED } });
}

export function openMatchesOf(store: Store, host: string): Promise<MatchSummary[]> {
  return store.matches.find({ host, owner: { $gte: UNOWNED } }, { projection: SUMMARY }).toArray();
}

export function listedMatches(store: Store, limit: number): Promise<MatchSummary[]> {
  return store.matches
    .find({ listed: { $in: [true, "house"] } }, { sort: { createdAt: -1 }, limit, projection: SUMMARY })
    .toArray();
}

/** Every match that has not ended, the oldest first. */
export function openMatches(store: Store): Promise<MatchSummary[]> {
  return store.matches
    .find({ owner: { $gte: UNOWNED } }, { sort: { createdAt: 1 }, projection: SUMMARY })
    .toArray();
}

/** The ports that other open matches have given their agents on a host. */
export async function agentPortsOn(store: Store, agentHost: string, except: string): Promise<number[]> {
  const matches = await store.matches.find({ agentHost }, { projection: { seats: 1 } }).toArray();
  const seats = matches.flatMap(({ _id, seats }) => (_id === except ? [] : seats));
  return seats.flatMap((seat) => (seat.kind === "agent" ? (seat.address?.port ?? []) : []));
}

/** The claims that these owners hold, the oldest match first. */
export function claimsOf(
  store: Store,
  owners: readonly string[],
  limit?: number,
): Promise<Pick<Match, "_id" | "epoch">[]> {
  return store.matches
    .find({ owner: { $in: owners } }, { sort: { createdAt: 1 }, limit, projection: { epoch: 1 } })
    .toArray();
}

export function findSummaries(store: Store, ids: readonly string[]): Promise<MatchSummary[]> {
  return store.matches.find({ _id: { $in: ids } }, { projection: SUMMARY }).toArray();
}
