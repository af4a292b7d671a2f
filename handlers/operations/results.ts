import { parseHand } from "../../core/poker/notation/state.ts";
import { needsAdjustment } from "../../core/results/luck/all-in.ts";
import { byPosition } from "../../core/store/hands/document.ts";
import { findHands } from "../../core/store/hands/queries.ts";
import { gameOf } from "../../core/store/matches/document.ts";
import { pauseBetweenBatches } from "../../core/store/pacing/pause-between-batches.ts";
import { type Analysis, extendAnalysis, findResults, newAnalysis } from "../../core/store/results.ts";
import type { Site } from "../context.ts";
import { seesAllCards, type Visit } from "./access.ts";

/** The most hands that one request adds to what the sidecar has analysed. */
const MAX_HANDS_ADDED = 500;
const HANDS_PER_PAUSE = 50;

export interface MatchResults {
  readonly analysis: Analysis;
  /** Whether some hands, or some all-in values, are still to come from the sidecar. */
  readonly pending: boolean;
  /** Whether the all-in values are left out, because they would give away cards that the visitor may not see. */
  readonly withheld: boolean;
}

/**
 * A match's figures: the stored analysis, extended with the hands played since. All-in values of those hands stay
 * pending, because only the sidecar works them out.
 */
export async function matchResults({ store }: Site, visit: Visit): Promise<MatchResults> {
  const { match } = visit;
  const game = gameOf(match);
  const analysis = (await findResults(store, match._id))?.analysis ?? newAnalysis(game);
  const from = analysis.tally.hands;
  let pending = match.handsPlayed > from + MAX_HANDS_ADDED;
  for (const record of await findHands(store, match, from, from + MAX_HANDS_ADDED)) {
    if (record.index % HANDS_PER_PAUSE === HANDS_PER_PAUSE - 1) await pauseBetweenBatches();
    const hand = parseHand(game, record.state);
    const allIn = needsAdjustment(game, hand);
    pending ||= allIn;
    const estimates = allIn ? {} : { "all-in": byPosition(record.payoffs, record.firstSeat) };
    extendAnalysis(game, analysis, { record, hand, estimates });
  }
  const withheld = analysis.usesFoldedCards === true && !seesAllCards(visit);
  if (withheld) {
    for (const player of analysis.tally.players) player.estimates = {};
    for (const point of analysis.series.points) point.estimates = {};
  }
  return { analysis, pending, withheld };
}
