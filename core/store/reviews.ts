// A match's review is kept in its document of results.
import type { ResultsRecord, ResultsStore } from "./results.ts";

export type Review = NonNullable<ResultsRecord["review"]>;
export type ReviewState = Pick<ResultsRecord, "review" | "reviewWanted">;

const PROJECTION = { review: 1, reviewWanted: 1 } as const;

/** By match, for those that have results. */
export async function findReviews(
  store: ResultsStore,
  matches: readonly string[],
): Promise<Map<string, ReviewState>> {
  const records = await store.results.find({ _id: { $in: matches } }, { projection: PROJECTION }).toArray();
  return new Map(records.map(({ _id, ...state }) => [_id, state]));
}

export async function findReview(store: ResultsStore, match: string): Promise<ReviewState> {
  return (await findReviews(store, [match])).get(match) ?? {};
}

export async function wantReview(store: ResultsStore, match: string, hands: number): Promise<void> {
  await store.results.updateOne({ _id: match }, { $max: { reviewWanted: hands } }, { upsert: true });
}

/** Stores a review that went on from `from` hands, unless another sidecar has done so first. */
export async function saveReview(
  store: ResultsStore,
  match: string,
  from: number,
  review: Review,
): Promise<boolean> {
  const filter = { _id: match, "review.hands": from === 0 ? { $exists: false } : from };
  return (await store.results.updateOne(filter, { $set: { review } })).matchedCount > 0;
}

/** Notes that this many hands are reviewed. Gives false if more are wanted. */
export async function finishReview(store: ResultsStore, match: string, hands: number): Promise<boolean> {
  const filter = { _id: match, reviewWanted: { $lte: hands } };
  return (await store.results.updateOne(filter, { $unset: { reviewWanted: true } })).matchedCount > 0;
}

export async function matchesToReview(store: ResultsStore, limit: number): Promise<string[]> {
  const due = await store.results
    .find({ reviewWanted: { $gt: 0 } }, { limit, projection: { reviewWanted: 1 } })
    .toArray();
  return due.map(({ _id }) => _id);
}
