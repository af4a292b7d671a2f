import * as z from "zod";
import { type Collection, isDuplicateKey } from "./collection.ts";

/** How often something was done in one minute of the clock. */
const rateSchema = z.object({ _id: z.string(), count: z.int(), minute: z.int() });

type Rate = z.infer<typeof rateSchema>;

export interface RateStore {
  readonly rates: Collection<Rate>;
}

function thisMinute(): number {
  return Math.floor(Date.now() / 60_000);
}

/** Counts one more under a key, across all processes, and gives this minute's count. */
export async function countThisMinute(store: RateStore, key: string): Promise<number> {
  const minute = thisMinute();
  try {
    const rate = await store.rates.findOneAndUpdate(
      { _id: `${minute}:${key}` },
      { $inc: { count: 1 }, $set: { minute } },
      { upsert: true, returnDocument: "after" },
    );
    return rate?.count ?? 1;
  } catch (error) {
    // Two upserts of one new document can both try to insert it.
    if (isDuplicateKey(error)) return countThisMinute(store, key);
    throw error;
  }
}

export async function countedThisMinute(store: RateStore, key: string): Promise<number> {
  return (await store.rates.findOne({ _id: `${thisMinute()}:${key}` }))?.count ?? 0;
}

export async function deleteOldRates(store: RateStore): Promise<void> {
  await store.rates.deleteMany({ minute: { $lt: thisMinute() - 1 } });
}
