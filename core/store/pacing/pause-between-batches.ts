import { setTimeout as sleep } from "node:timers/promises";

let last = Promise.resolve();

/**
 * Long work on the store, such as an export, awaits this before each batch. Callers resume one at a time, a
 * millisecond apart, so a player's move waits for one batch at most. Awaiting a query is not enough, because the
 * embedded store answers without giving the event loop a turn.
 */
export function pauseBetweenBatches(): Promise<void> {
  last = last.then(() => sleep(1));
  return last;
}
