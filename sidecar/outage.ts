import { setTimeout as sleep } from "node:timers/promises";
import { StoreUnavailableError } from "../core/store/collection.ts";

const RETRY_MS = 500;

/** Does some work with the store, again and again for as long as the store is away. It must be safe to repeat. */
export async function throughOutage<Result>(
  work: () => Promise<Result>,
  signal: AbortSignal,
): Promise<Result> {
  for (;;) {
    signal.throwIfAborted();
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof StoreUnavailableError)) throw error;
      // Spread out, so that a thousand tables do not all come back at once.
      await sleep(RETRY_MS * (0.5 + Math.random()), undefined, { signal });
    }
  }
}
