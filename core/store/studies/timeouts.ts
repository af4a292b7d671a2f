// How much of a participant's match the turn clock played, and whether it is still their own.
import type { Decision, HandRecord } from "../hands/document.ts";
import { findHands } from "../hands/queries.ts";
import type { Match } from "../matches/document.ts";
import { pauseBetweenBatches } from "../pacing/pause-between-batches.ts";
import type { Store } from "../store.ts";
import { type DecisionCounts, NO_DECISIONS } from "./document.ts";

const HANDS_PER_READ = 50;

/** One for every ten hands, or part of ten. */
export function timeoutsAllowed(hands: number): number {
  return Math.ceil(hands / 10);
}

/** Whether too little of a match of this many hands is the participant's own to earn a code or to enter the pooled rate. */
export function isPlayedByClock({ own, timeouts }: DecisionCounts, hands: number): boolean {
  return timeouts > (own === 0 ? 0 : timeoutsAllowed(hands));
}

/** The counts after one more hand. */
export function countsAfter(
  { hands, own, timeouts }: DecisionCounts,
  { decisions = [] }: Pick<HandRecord, "decisions">,
): DecisionCounts {
  const madeBy = (maker: Decision["by"]): number => decisions.filter(({ by }) => by === maker).length;
  return { hands: hands + 1, own: own + madeBy(undefined), timeouts: timeouts + madeBy("clock") };
}

/** The counts with the hand in play too. */
export function countsSoFar({ study, table }: Pick<Match, "study" | "table">): DecisionCounts {
  return countsAfter(study?.decisions ?? NO_DECISIONS, table ?? {});
}

export function countsAreBehind({ study, handsPlayed }: Pick<Match, "study" | "handsPlayed">): boolean {
  return study !== undefined && (study.decisions?.hands ?? 0) < handsPlayed;
}

/** A table keeps the counts as it plays, but those of release 1.1 did not. This adds the hands that they played. */
export async function catchUpCounts(store: Store, match: Match): Promise<Match> {
  if (match.study === undefined || match.turnSeconds === null || !countsAreBehind(match)) return match;
  let decisions = match.study.decisions ?? NO_DECISIONS;
  for (let from = decisions.hands; from < match.handsPlayed; from += HANDS_PER_READ) {
    decisions = (await findHands(store, match, from, from + HANDS_PER_READ)).reduce(countsAfter, decisions);
    await pauseBetweenBatches();
  }
  await store.matches.updateOne({ _id: match._id }, { $set: { "study.decisions": decisions } });
  return { ...match, study: { ...match.study, decisions } };
}
