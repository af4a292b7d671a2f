// Bots that exist only in the tests, and are known by their definitions alone. Threads run no TypeScript.
import { existsSync } from "node:fs";
import { threadId } from "node:worker_threads";

/** Its "action" tells where it was made and how many hands it has seen. */
export function countingBot(_game, { memory = { hands: 0 } }) {
  return { decide: () => ({ threadId, ...memory }), observe: () => memory.hands++, memory };
}

/** Thinks until its file exists. Its "action" tells how many decisions this one bot has made. */
export function waitingBot(_game, { file }) {
  let decisions = 0;
  return {
    decide() {
      while (!existsSync(file.path)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
      return { threadId, decisions: ++decisions };
    },
  };
}
