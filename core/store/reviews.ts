// A match's review is kept in its document of results.
import { isCurrent } from "../coach/advice.ts";
import { isPerson, type Match } from "./matches/document.ts";
import type { ResultsRecord, ResultsStore } from "./results.ts";

export type Review = NonNullable<ResultsRecord["graded"]>;

export interface ReviewState {
  /** As far as the present coach has come. An earlier coach's grades are never given. */
  readonly review?: Review;
  /** Present while the review has yet to reach this many hands. */
  readonly wanted?: number;
  /** Whether an earlier coach has graded hands that the present one has not. Those count as wanted. */
  readonly outdated?: boolean;
}

const PROJECTION = { graded: 1, review: 1, reviewWanted: 1 } as const;

/** By match, for those that have results. */
export async function findReviews(
  store: ResultsStore,
  matches: readonly string[],
): Promise<Map<string, ReviewState>> {
  const records = await store.results.find({ _id: { $in: matches } }, { projection: PROJECTION }).toArray();
  return new Map(records.map((record) => [record._id, stateOf(record)]));
}

function stateOf({ graded, review: longest, reviewWanted }: ResultsRecord): ReviewState {
  const review = graded && isCurrent(graded) ? graded : undefined;
  const reviewed = longest?.hands ?? 0;
  const outdated = reviewed > (review?.hands ?? 0);
  return { review, wanted: outdated ? Math.max(reviewed, reviewWanted ?? 0) : reviewWanted, outdated };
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
  const { hands, losses, revision } = review;
  const setWhere = async (filter: object, $set: Partial<ResultsRecord>): Promise<boolean> =>
    (await store.results.updateOne({ _id: match, ...filter }, { $set })).matchedCount > 0;
  const graded = { graded: review };
  const saved =
    from > 0
      ? await setWhere({ "graded.hands": from, "graded.revision": revision }, graded)
      : (await setWhere({ "graded.revision": { $exists: false } }, graded)) ||
        (await setWhere({ "graded.revision": { $lt: revision } }, graded));
  const copy = { review: { hands, losses } };
  if (saved && !(await setWhere({ "review.hands": { $lte: hands } }, copy)))
    await setWhere({ "review.hands": { $exists: false } }, copy);
  return saved;
}

/** Makes a match's review out of date, so that the sidecar goes through its hands again. */
export async function discardReview(store: ResultsStore, match: string): Promise<void> {
  await store.results.updateOne({ _id: match }, { $unset: { graded: true } });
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

/** The seats whose decisions a review covers: the people's or, if none played, everyone's. */
export function reviewedSeats({ seats }: Pick<Match, "seats">): number[] {
  const people = [...seats.keys()].filter((index) => isPerson(seats[index]));
  return people.length > 0 ? people : [...seats.keys()];
}

/** Which of these coaches plays in the match. A program that has taken a built-in bot's name records no strategy, and is not it. */
export function coachAtTable<Coach extends { readonly name: string }>(
  { seats }: Pick<Match, "seats">,
  coaches: readonly Coach[],
): Coach | undefined {
  return coaches.find(({ name }) =>
    seats.some((seat) => seat.kind === "bot" && seat.bot === name && seat.strategies !== undefined),
  );
}
