import { setTimeout as sleep } from "node:timers/promises";
import { bestEstimator } from "../../core/results/figures/tally.ts";
import { requestAnalysis } from "../../core/store/commands/queries.ts";
import type { HandRecord } from "../../core/store/hands/document.ts";
import { findHands } from "../../core/store/hands/queries.ts";
import type { Match } from "../../core/store/matches/document.ts";
import { findResults } from "../../core/store/results.ts";
import { liveSidecars } from "../../core/store/sidecars.ts";
import type { Store } from "../../core/store/store.ts";
import { Refusal } from "../refusal.ts";

const HANDS_PER_READ = 200;
const POLL_MS = 100;
/** An analysis that has not moved for this long is taken to have stopped. */
const STALLED_AFTER_MS = 30_000;

/**
 * An ended match's hands, a batch at a time, each only once the sidecar has added its values. It rejects if no
 * sidecar is analysing them, and the batches throw if the analysis stops later.
 */
export async function analysedHands(store: Store, match: Match): Promise<AsyncIterable<HandRecord[]>> {
  let analysed = await countAnalysed(store, match);
  if (analysed < match.handsPlayed) {
    await requestAnalysis(store, match._id, match.handsPlayed);
    analysed = await awaitMoreThan(analysed, store, match);
  }
  return (async function* () {
    const keepsLuck = match.source.kind !== "imported" || (await hasLuckThroughout(store, match));
    for (let from = 0; from < match.handsPlayed;) {
      if (analysed <= from) analysed = await awaitMoreThan(from, store, match);
      const to = Math.min(analysed, from + HANDS_PER_READ);
      const records = await findHands(store, match, from, to);
      yield keepsLuck ? records : records.map(({ luck: _, ...record }) => record);
      from = to;
    }
  })();
}

/** A log may show all the cards only at showdowns. Taking the luck out of just those hands would bias their sum. */
async function hasLuckThroughout(store: Store, match: Match): Promise<boolean> {
  for (let analysed = 0; analysed < match.handsPlayed;)
    analysed = await awaitMoreThan(analysed, store, match);
  const best = bestEstimator((await findResults(store, match._id))?.analysis?.tally.players ?? []);
  return best === "cards" || best === "aivat";
}

async function countAnalysed(store: Store, match: Match): Promise<number> {
  return (await findResults(store, match._id))?.analysis?.tally.hands ?? 0;
}

async function awaitMoreThan(hands: number, store: Store, match: Match): Promise<number> {
  for (const deadline = performance.now() + STALLED_AFTER_MS; ; await sleep(POLL_MS)) {
    const analysed = await countAnalysed(store, match);
    if (analysed > hands) return analysed;
    if (performance.now() > deadline || (await liveSidecars(store)).length === 0) {
      const progress = `Luck has been worked out for ${analysed} of the ${match.handsPlayed} hands`;
      throw new Refusal(
        "unavailable",
        `${progress}, and no sidecar is at work on the rest. Try again later.`,
      );
    }
  }
}
