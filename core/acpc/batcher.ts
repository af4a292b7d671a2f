import { availableParallelism } from "node:os";
import type { LineSocket } from "./line-socket.ts";

const BATCH_MS = 2;
/** Play is quick while at least this many actions fit in one wait. */
const QUICK_ACTIONS = 6;
/** After play has been slow, lines leave at once for this many actions. */
const ACTIONS_BEFORE_BATCHING = 32;

/**
 * When clients answer in microseconds, waking processes costs more than all else. So while play is that quick, a
 * state that asks for no answer waits to leave with the next one that does, and meanwhile we poll instead of sleeping.
 */
export class Batcher {
  readonly #waiting: LineSocket[] = [];
  /** On one core, polling would take the clients' time. */
  readonly #wait: (callback: () => void) => unknown = availableParallelism() > 1 ? setImmediate : setTimeout;
  #actions = 0;
  #actionsAtStart = 0;
  #deadline = 0;

  countAction(): void {
    this.#actions++;
  }

  /** Sees to it that what a socket has queued leaves soon. */
  flushSoon(socket: LineSocket): void {
    if (this.#actions < ACTIONS_BEFORE_BATCHING) queueMicrotask(socket.flush);
    else if (!this.#waiting.includes(socket) && this.#waiting.push(socket) === 1) {
      this.#actionsAtStart = this.#actions;
      this.#deadline = performance.now() + BATCH_MS;
      this.#wait(this.#poll);
    }
  }

  readonly #poll = (): void => {
    if (performance.now() < this.#deadline) this.#wait(this.#poll);
    else {
      if (this.#actions - this.#actionsAtStart < QUICK_ACTIONS) this.#actions = 0;
      for (const socket of this.#waiting.splice(0)) socket.flush();
    }
  };
}
