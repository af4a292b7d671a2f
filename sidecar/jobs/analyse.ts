import { winningsOf } from "../../core/results/figures/tally.ts";
import { needsAdjustment } from "../../core/results/luck/all-in.ts";
import type { Estimates } from "../../core/results/luck/estimates.ts";
import { readHand } from "../../core/store/hands/document.ts";
import { annotateHands, findHands, type HandNotes } from "../../core/store/hands/queries.ts";
import type { Match } from "../../core/store/matches/document.ts";
import { findMatch } from "../../core/store/matches/queries.ts";
import { pauseBetweenBatches } from "../../core/store/pacing/pause-between-batches.ts";
import {
  type Analysis,
  analysisFor,
  extendAnalysis,
  findResults,
  finishAnalysis,
  saveAnalysis,
} from "../../core/store/results.ts";
import type { SidecarContext } from "../context.ts";
import { countForLeaderboard } from "./count.ts";
import { tallyByDeals } from "./duplicate.ts";
import type { Work } from "./fair-jobs.ts";
import { estimateRecords, notesOf } from "./luck.ts";

/** One job takes no more hands or time than this, and then goes to the back of the queue. */
const HANDS_PER_JOB = 200;
const MS_PER_JOB = 250;
const HANDS_PER_PAUSE = 25;

/** The `analyse` job: brings a match's running figures up to date, notes the luck of its hands, and counts them for the leaderboard. */
export function analysing(context: SidecarContext): Work {
  return {
    jobFor: (match) => ({ name: "analyse", match }),
    async find(id) {
      const match = await findMatch(context.store, id);
      return (
        match && {
          player: match.host,
          async takeTurn() {
            const hasMore = await analyse(context, match);
            return (await countForLeaderboard(context, match)) || hasMore;
          },
        }
      );
    },
  };
}

/** Gives whether more hands remain. */
async function analyse(context: SidecarContext, match: Match): Promise<boolean> {
  const { store } = context;
  const results = await findResults(store, match._id);
  if (results?.wanted === undefined) return false;
  const analysis = analysisFor(match.seats.length, results.analysis);
  const from = analysis.tally.hands;
  const wanted = Math.min(results.wanted, from + HANDS_PER_JOB);
  const records = await findHands(store, match, from, wanted);
  const batch = await estimateRecords(context, match, records, MS_PER_JOB);
  const notesById = new Map<string, HandNotes>();
  for (const [at, found] of batch.entries()) {
    const record = records[at];
    const read = readHand(match, record);
    const estimates = keepingAivat(match, analysis, found);
    extendAnalysis(analysis, read, estimates);
    const notes = notesOf(record, estimates, needsAdjustment(read.setup.game, read.hand));
    if (record.luck === undefined && Object.keys(notes).length > 0) notesById.set(record._id, notes);
    if (at % HANDS_PER_PAUSE < HANDS_PER_PAUSE - 1) continue;
    await annotateHands(store, notesById);
    notesById.clear();
    await pauseBetweenBatches();
  }
  await annotateHands(store, notesById);
  const { hands } = analysis.tally;
  if (hands > from && hands === match.hands && match.source.kind === "imported" && match.source.restarts)
    analysis.tally = await tallyByDeals(store, match);
  if (hands > from && !(await saveAnalysis(store, match._id, from, analysis))) return false;
  if ((await finishAnalysis(store, match._id, hands)) || hands === from) return false;
  await pauseBetweenBatches();
  return true;
}

/**
 * After an upgrade, a few hands may have been played with a strategy that is no longer here. They count at their
 * all-in values, which need no strategy, so that the match keeps the AIVAT figures of all its other hands.
 */
function keepingAivat({ seats }: Match, { tally }: Analysis, estimates: Estimates): Estimates {
  const wasUpgraded =
    seats.length === 2 && seats.some((seat) => seat.kind === "bot" && seat.strategies?.at(1));
  const hasAivat = tally.hands > 0 ? winningsOf(tally.players[0], "aivat") !== null : wasUpgraded;
  return hasAivat && estimates.aivat === undefined ? { ...estimates, aivat: estimates["all-in"] } : estimates;
}
