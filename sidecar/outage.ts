import { setTimeout as sleep } from "node:timers/promises";
import { StoreUnavailableError } from "../core/store/collection.ts";
import type { SidecarContext } from "./context.ts";

const RETRY_MS = 500;

/** Retries some work for as long as the store is unavailable. The work must be safe to repeat. */
export async function throughOutage<Result>(
  { noteRetry }: SidecarContext,
  work: () => Promise<Result>,
  signal: AbortSignal,
): Promise<Result> {
  for (;;) {
    signal.throwIfAborted();
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof StoreUnavailableError)) throw error;
      noteRetry(error);
      // Spread out, so that a thousand tables do not all come back at once.
      await sleep(RETRY_MS * (0.5 + Math.random()), undefined, { signal });
    }
  }
}
