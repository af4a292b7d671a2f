// Tasks for the pool's tests. Threads run no TypeScript.
import { threadId } from "node:worker_threads";

let count = 0;

export const next = () => ++count;

export function fail(code) {
  throw Object.assign(new Error("It failed."), { name: "OddError", code });
}

export const abort = () => AbortSignal.abort().throwIfAborted();

export const exit = () => process.exit(3);

/** Counts itself in, and then holds its thread until `wanted` tasks have done so, or it is cancelled. */
export function meet({ arrived, wanted }, cancellation) {
  Atomics.add(arrived, 0, 1);
  while (Atomics.load(arrived, 0) < wanted) {
    cancellation.throwIfAborted();
    Atomics.wait(arrived, 0, Atomics.load(arrived, 0), 5);
  }
  return threadId;
}
