import { addSample, chipsPerHand, halfWidth, type Winnings } from "../../results/figures/winnings.ts";
import { insertIfNew, insertMissing } from "../collection.ts";
import { isPerson, type Match } from "../matches/document.ts";
import type { Store } from "../store.ts";
import type { Board, Entry, LeaderboardStore, Member } from "./documents.ts";
import { membershipOf } from "./members.ts";

/** With fewer, a player may not have met the large pots yet, and their interval says too little. */
export const LEAST_RANKED_HANDS = 500;

export type BoardName = Pick<Board, "game" | "bot" | "version">;

export function boardId({ game, bot, version }: BoardName): string {
  return `${game}:${bot}:${version}`;
}

export function entryId(board: string, member: Member): string {
  return `${board}:${membershipOf(member)}`;
}

/** The newest first. There is one for each version that a member has played, so they are few. */
export async function listBoards(store: LeaderboardStore): Promise<Board[]> {
  const boards = await store.boards.find({ _id: { $gt: "" } }).toArray();
  return boards.sort((a, b) => b.since.getTime() - a.since.getTime());
}

export function topEntries(store: LeaderboardStore, board: string, limit: number): Promise<Entry[]> {
  return store.entries
    .find({ board, lower: { $gte: -Number.MAX_VALUE } }, { sort: { lower: -1 }, limit })
    .toArray();
}

/** What an entry is ranked by: its hands that have been counted, and those that have stalled. */
export function rankedWinnings({
  winnings,
  counted,
  stalled = {},
}: Pick<Entry, "winnings" | "counted" | "stalled">): Winnings {
  const all = { ...winnings };
  for (const [match, { hand, mbb }] of Object.entries(stalled))
    if (counted[match] === hand) addSample(all, mbb, 1);
  return all;
}

/** Stores an entry's next version, unless another has been stored since it was read. Version 0 has never been stored. */
export async function saveEntry(
  store: LeaderboardStore,
  board: BoardName,
  { _id, version, lower: _, ...entry }: Entry,
): Promise<boolean> {
  const winnings = rankedWinnings(entry);
  const lower = winnings.hands >= LEAST_RANKED_HANDS && {
    lower: chipsPerHand(winnings) - (halfWidth(winnings, 0.95) ?? 0),
  };
  const next = { ...entry, ...lower, version: version + 1 };
  const update = lower ? { $set: next } : { $set: next, $unset: { lower: true as const } };
  if (version > 0) return (await store.entries.updateOne({ _id, version }, update)).matchedCount > 0;
  await insertMissing(store.boards, [{ _id: boardId(board), ...board, since: new Date() }]);
  return insertIfNew(store.entries, { _id, ...next });
}

/**
 * Clears the match's `uncounted` flag, and then removes its progress from each entry's `counted`. The order matters:
 * see `countSome` in the sidecar.
 */
export async function finishCounting(store: Store, match: string, entries: readonly string[]): Promise<void> {
  await store.matches.updateOne({ _id: match }, { $unset: { uncounted: true } });
  for (const _id of entries)
    await store.entries.updateOne(
      { _id },
      { $unset: { [`counted.${match}`]: true, [`stalled.${match}`]: true }, $inc: { version: 1 } },
    );
}

export async function endedUncounted(store: Store, limit: number): Promise<string[]> {
  const filter = { uncounted: true, status: { $in: ["finished", "aborted"] } };
  return (await store.matches.find(filter, { limit, projection: { status: 1 } }).toArray()).map(
    ({ _id }) => _id,
  );
}

/** Who plays against the bot, in a match whose hands may count. An agent plays for the match's host. */
export function challengerOf({ seats, host, run }: Match): {
  seat: number;
  player: string;
  kind: Member["kind"] | null;
} {
  const seat = seats.findIndex(({ kind }) => kind !== "bot");
  const own = seats[seat];
  const player = own === undefined ? "" : isPerson(own) ? (own.firstPlayer ?? "") : host;
  return { seat, player, kind: own?.kind === "agent" || run !== undefined ? "program" : null };
}
