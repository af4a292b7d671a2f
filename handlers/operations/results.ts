import { needsAdjustment } from "../../core/results/luck/all-in.ts";
import { ESTIMATOR_NAMES, type EstimatorName } from "../../core/results/luck/estimates.ts";
import { handResultOf, readHand } from "../../core/store/hands/document.ts";
import { findHands } from "../../core/store/hands/queries.ts";
import { hasEnded, type Match } from "../../core/store/matches/document.ts";
import { pauseBetweenBatches } from "../../core/store/pacing/pause-between-batches.ts";
import {
  type Analysis,
  analysisFor,
  extendAnalysis,
  findResults,
  newAnalysis,
} from "../../core/store/results.ts";
import { hides } from "../../core/store/studies/document.ts";
import type { Site } from "../context.ts";
import { Refusal } from "../refusal.ts";
import { seesAllCards, type Visit } from "./access.ts";

/** The most hands that one request adds to what the sidecar has analysed. */
const MAX_HANDS_ADDED = 500;
const HANDS_PER_PAUSE = 50;

export interface MatchResults {
  readonly analysis: Analysis;
  /** Whether some hands, or some of the values that this visitor is shown, are still to come from the sidecar. */
  readonly pending: boolean;
  /** Whether the best estimate is left out, because it would give away cards that the visitor may not see. */
  readonly withheld: boolean;
}

/**
 * A match's figures: the stored analysis, extended with the hands played since. Luck that those hands lack stays
 * pending, because only the sidecar works it out.
 */
export async function matchResults({ store }: Site, visit: Visit): Promise<MatchResults> {
  const { match } = visit;
  if (hides(match, "results")) throw new Refusal("forbidden", "This study does not show results yet.");
  const analysis = analysisFor(match.seats.length, (await findResults(store, match._id))?.analysis);
  const from = analysis.tally.hands;
  // An import has no results until all of it is analysed, because the replays of its deals are paired only at the
  // end.
  if (match.source.kind === "imported" && (!hasEnded(match) || from < match.handsPlayed))
    return { analysis: newAnalysis(match.seats.length), pending: true, withheld: false };
  const sight = { seated: visit.seat !== null, allCards: seesAllCards(visit) };
  const dealtHere = match.source.kind !== "joined";
  const seesLuck = sight.allCards ? dealtHere : sight.seated && hasKnownPlayer(match);
  let pending = match.handsPlayed > from + MAX_HANDS_ADDED;
  for (const record of await findHands(store, match, from, from + MAX_HANDS_ADDED)) {
    if (record.index % HANDS_PER_PAUSE === HANDS_PER_PAUSE - 1) await pauseBetweenBatches();
    const read = readHand(match, record);
    const allIn = needsAdjustment(read.setup.game, read.hand);
    pending ||= record.luck === undefined && (allIn || seesLuck);
    extendAnalysis(analysis, read, handResultOf(read).estimates);
  }
  withholdEstimates(analysis, sight);
  return { analysis, pending, withheld: dealtHere && !seesLuck };
}

/** What a visitor has been shown of a match's cards. */
interface Sight {
  readonly seated: boolean;
  readonly allCards: boolean;
}

/** Removes the estimates that depend on cards which a visitor has not seen. */
export function withholdEstimates(analysis: Analysis, { seated, allCards }: Sight): void {
  const safe: Record<EstimatorName, boolean> = {
    "all-in": analysis.usesFoldedCards !== true,
    cards: false,
    // It depends only on the cards of the known player's one opponent.
    aivat: seated,
  };
  for (const name of ESTIMATOR_NAMES.filter((name) => !allCards && !safe[name])) {
    const { tally, inBigBlinds, series } = analysis;
    for (const { estimates } of [...tally.players, ...(inBigBlinds?.players ?? []), ...series.points])
      delete estimates[name];
    for (const { estimates } of Object.values(tally.pairs ?? {})) delete estimates[name];
  }
}

function hasKnownPlayer({ seats, house }: Match): boolean {
  return (
    house === undefined &&
    seats.length === 2 &&
    seats.some((seat) => seat.kind === "bot" && seat.strategies !== undefined)
  );
}
