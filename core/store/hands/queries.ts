import { insertMissing } from "../collection.ts";
import type { Match } from "../matches/document.ts";
import type { Store } from "../store.ts";
import { type HandRecord, handId } from "./document.ts";

/** MongoDB costs a round trip for each read, and the embedded store holds the event loop throughout one. */
const HANDS_PER_READ = { shared: 200, embedded: 50 };
const HANDS_PER_DELETE = 200;

/**
 * Copies finished hands from their match's document into documents of their own. It needs no lease, because a
 * finished hand never changes and a second copy is ignored.
 */
export function archiveHands(store: Store, hands: readonly HandRecord[]): Promise<void> {
  return insertMissing(store.hands, hands);
}

/** A finished hand as it was played, without a query if the match's document has it. */
export async function findHand(store: Store, match: Match, index: number): Promise<HandRecord | null> {
  return (
    match.recent.find((hand) => hand.index === index) ??
    store.hands.findOne({ _id: handId(match._id, index) })
  );
}

/** The finished hands from one index up to another, in order, with what the sidecar has added to them. */
export async function findHands(store: Store, match: Match, from: number, to: number): Promise<HandRecord[]> {
  const end = Math.min(to, match.handsPlayed);
  if (end <= from) return [];
  const range = { $gte: handId(match._id, from), $lt: handId(match._id, end) };
  const archived = await store.hands.find({ _id: range }, { sort: { _id: 1 } }).toArray();
  const stored = new Set(archived.map(({ index }) => index));
  const unarchived = match.recent.filter(({ index }) => index >= from && index < end && !stored.has(index));
  return [...archived, ...unarchived].sort((a, b) => a.index - b.index);
}

/** All of a match's finished hands, a batch at a time. */
export async function* streamHands(store: Store, match: Match): AsyncGenerator<HandRecord[]> {
  const size = store.shared ? HANDS_PER_READ.shared : HANDS_PER_READ.embedded;
  for (let from = 0; from < match.handsPlayed; from += size) {
    yield await findHands(store, match, from, from + size);
  }
}

export type HandNotes = Pick<HandRecord, "adjusted" | "luck" | "advice">;

/** Adds to hands, by their ids. */
export async function annotateHands(store: Store, notes: ReadonlyMap<string, HandNotes>): Promise<void> {
  await store.hands.updateEach(new Map([...notes].map(([id, $set]) => [id, { $set }])));
}

/** Notes that a position has turned its cards up after a hand. The hand may not have been archived yet. */
export async function noteShown(store: Store, record: HandRecord, position: number): Promise<void> {
  await archiveHands(store, [record]);
  await store.hands.updateOne({ _id: record._id }, { $addToSet: { shown: position } });
}

/** Deletes one batch of a match's hands, and says whether any remain. */
export async function deleteSomeHands(store: Store, match: string): Promise<boolean> {
  // A semicolon is the next character after the colon that follows the match's id in `handId`.
  const all = { $gte: handId(match, 0), $lt: `${match};` };
  const [next] = await store.hands
    .find({ _id: all }, { sort: { _id: 1 }, skip: HANDS_PER_DELETE, limit: 1, projection: { _id: 1 } })
    .toArray();
  await store.hands.deleteMany({ _id: { ...all, $lt: next?._id ?? all.$lt } });
  return next !== undefined;
}
