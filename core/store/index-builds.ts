import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import { StoreUnavailableError } from "./collection.ts";

/** How long opening a MongoDB store waits for its indexes. A new database has them well within this. */
const PATIENCE_MS = 3000;
const RETRY_MS = 5000;

export type IndexLog = Pick<Logger, "info" | "error">;

/**
 * Has MongoDB build indexes, and waits for them only briefly. A large collection may take hours, or a refusal of
 * writes may hold the work up. The store is used meanwhile, since every query is right without its index, only
 * slower. The work goes on until `closed` aborts.
 */
export async function buildInBackground(
  build: () => Promise<void>,
  closed: AbortSignal,
  log?: IndexLog,
): Promise<void> {
  const building = keepTrying(build, closed).then(() => true);
  if (await Promise.race([building, sleep(PATIENCE_MS, false, { ref: false })])) return;
  log?.info("MongoDB is still building indexes. Some queries are slower until it has finished");
  building.then(
    () => log?.info("MongoDB has built the indexes"),
    (err: unknown) => closed.aborted || log?.error({ err }, "MongoDB could not build an index"),
  );
}

async function keepTrying(build: () => Promise<void>, closed: AbortSignal): Promise<void> {
  for (;;) {
    try {
      return await build();
    } catch (error) {
      if (!(error instanceof StoreUnavailableError)) throw error;
      await sleep(RETRY_MS, undefined, { signal: closed, ref: false });
    }
  }
}
