import { setTimeout as sleep } from "node:timers/promises";

let last = Promise.resolve();

/**
 * Resolves for one caller at a time, with a pause between. Long runs of work on the store wait for it before each
 * batch, so that together they delay a table by one batch at most: the embedded store never makes them wait.
 */
export function pauseBetweenBatches(): Promise<void> {
  last = last.then(() => sleep(1));
  return last;
}
