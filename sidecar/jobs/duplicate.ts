import { newTally, type Tally } from "../../core/results/figures/tally.ts";
import { DealTally } from "../../core/results/scoring/deal-tally.ts";
import { handResultOf, readHand } from "../../core/store/hands/document.ts";
import { streamHands } from "../../core/store/hands/queries.ts";
import { gameOf, type Match } from "../../core/store/matches/document.ts";
import { pauseBetweenBatches } from "../../core/store/pacing/pause-between-batches.ts";
import type { Store } from "../../core/store/store.ts";

const DEALS_PER_PAUSE = 2000;

/** Tallies an analysed match again, as `score` would: the replays of one deal are one sample. */
export async function tallyByDeals(store: Store, match: Match): Promise<Tally> {
  const deals = new DealTally(gameOf(match));
  try {
    for await (const records of streamHands(store, match)) {
      for (const record of records) {
        const read = readHand(match, record);
        deals.add(read.hand, handResultOf(read));
      }
      await pauseBetweenBatches();
    }
    const tally = newTally(match.seats.length);
    for (const _ of deals.fill(tally)) if (tally.deals % DEALS_PER_PAUSE === 0) await pauseBetweenBatches();
    return tally;
  } finally {
    deals.close();
  }
}
