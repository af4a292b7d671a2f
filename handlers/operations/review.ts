import { coachesFor } from "../../core/bots/list.ts";
import { type Advice, isOutdated } from "../../core/coach/advice.ts";
import { submitCommand } from "../../core/store/commands/queries.ts";
import type { HandRecord } from "../../core/store/hands/document.ts";
import { ofPlayer } from "../../core/store/hands/seating.ts";
import { hasEnded, isPerson, type Match, seatOf } from "../../core/store/matches/document.ts";
import { gameToKnow } from "../../core/store/matches/house.ts";
import type { MatchSummary } from "../../core/store/matches/queries.ts";
import {
  coachAtTable,
  discardReview,
  findReview,
  findReviews,
  reviewedSeats,
  wantReview,
} from "../../core/store/reviews.ts";
import { hides } from "../../core/store/studies/document.ts";
import type { Site } from "../context.ts";
import { Refusal } from "../refusal.ts";
import { requireParticipant, seesAllCards, type Visit } from "./access.ts";
import type { CoachView, LossTrendView, ReviewView } from "./views.ts";

const MATCHES_IN_TREND = 30;

/** Null in a game that no strategy can judge, and in a study that hides reviews. */
export function coachOf(match: Match): CoachView | null {
  if (hides(match, "reviews")) return null;
  const coaches = coachesFor(gameToKnow(match));
  const playing = coachAtTable(match, coaches);
  return coaches.length === 0 ? null : { bot: (playing ?? coaches[0]).name, plays: playing !== undefined };
}

/** A run through Slumbot's API never ends, and so may be reviewed as far as it has come. */
function mayBeReviewed(match: Match): boolean {
  return hasEnded(match) || match.run !== undefined;
}

/** Advice gives a player's cards away, so it is theirs alone. A researcher sees it too, as does the host of a match without people, at its end. */
function seatsShownTo(visit: Visit): number[] {
  const { match, seat } = visit;
  if (hides(match, "reviews")) return [];
  if (seat !== null) return [seat];
  return seesAllCards(visit) && (!match.seats.some(isPerson) || match.study !== undefined)
    ? reviewedSeats(match)
    : [];
}

/** A hand's advice for the visitor. Null if it has not been reviewed, or only by an earlier coach: it is then graded again. */
export async function adviceFor({ store }: Site, visit: Visit, record: HandRecord): Promise<Advice[] | null> {
  const { match, index, advice: stored } = record;
  const advice = stored && seatsShownTo(visit).flatMap((player) => ofPlayer(record, stored, player) ?? []);
  if (!advice?.some(isOutdated)) return advice ?? null;
  // A sidecar of release 1.1 that was at work on the same hands may have written its advice last.
  if (index < ((await findReview(store, match)).review?.hands ?? 0)) await discardReview(store, match);
  await submitCommand(store, { name: "review", match });
  return null;
}

/** Null if there is no review that the visitor could see, or could ask for. An earlier coach's review is graded again. */
export async function reviewOf({ store }: Site, visit: Visit): Promise<ReviewView | null> {
  const { match } = visit;
  const [coach, seats] = [coachOf(match), seatsShownTo(visit)];
  if (coach === null || seats.length === 0 || match.handsPlayed === 0) return null;
  const { review, wanted, outdated = false } = await findReview(store, match._id);
  if (outdated) await submitCommand(store, { name: "review", match: match._id });
  const hands = review?.hands ?? 0;
  const pending = wanted !== undefined;
  const mayAsk = mayBeReviewed(match) && !pending && hands < match.handsPlayed;
  if (review === undefined && !pending && !mayAsk) return null;
  const players = seats.flatMap((seat) => {
    const losses = review?.losses[seat];
    return losses && losses.hands > 0 ? { seat, losses } : [];
  });
  return { coach, hands, pending, outdated, mayAsk, players };
}

export async function requestReview({ store }: Site, visit: Visit): Promise<void> {
  const { match } = visit;
  requireParticipant(visit);
  if (hides(match, "reviews")) throw new Refusal("forbidden", "This study does not show reviews.");
  if (coachOf(match) === null)
    throw new Refusal("conflict", "Only heads-up hold'em and games small enough to solve can be reviewed.");
  if (!mayBeReviewed(match)) throw new Refusal("conflict", "A match can be reviewed once it has ended.");
  if (match.handsPlayed === 0)
    throw new Refusal("conflict", "No hand has been finished, so there is nothing to review.");
  await wantReview(store, match._id, match.handsPlayed);
  await submitCommand(store, { name: "review", match: match._id });
}

/** The player's losses in those of their latest matches that have been reviewed, the earliest first. An earlier coach's reviews are graded again. */
export async function lossTrend(
  { store }: Site,
  matches: readonly MatchSummary[],
  player: string,
): Promise<LossTrendView> {
  const latest = matches
    .filter((match) => match.handsPlayed > 0 && !hides(match, "reviews"))
    .slice(0, MATCHES_IN_TREND)
    .reverse();
  const reviews = await findReviews(
    store,
    latest.map(({ _id }) => _id),
  );
  const outdated = latest.filter(({ _id }) => reviews.get(_id)?.outdated);
  await Promise.all(outdated.map(({ _id }) => submitCommand(store, { name: "review", match: _id })));
  const rows = latest.flatMap((match) => {
    const losses = reviews.get(match._id)?.review?.losses[seatOf(match, player) ?? -1];
    return losses && losses.hands > 0 ? { match, losses } : [];
  });
  return { rows, outdated: outdated.length };
}
