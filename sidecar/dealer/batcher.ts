import type { LineSocket } from "../protocol/line-socket.ts";

const LINGER_MS = 1;
/** After a pause in play, lines leave at once for this many actions. */
const ACTIONS_BEFORE_LINGERING = 32;

/**
 * Saves a write and a wake-up for each action when clients answer in microseconds: a state that asks for no answer
 * waits a moment, to leave with the next one that does. Clients that think, or wait for each other, end the waiting.
 */
export class Batcher {
  readonly #waiting: LineSocket[] = [];
  #actions = 0;
  #actionsAtStart = 0;

  countAction(): void {
    this.#actions++;
  }

  /** Sees to it that what a socket has queued leaves soon. */
  flushSoon(socket: LineSocket): void {
    if (this.#actions < ACTIONS_BEFORE_LINGERING) queueMicrotask(socket.flush);
    else if (!this.#waiting.includes(socket) && this.#waiting.push(socket) === 1) {
      this.#actionsAtStart = this.#actions;
      setTimeout(this.#flush, LINGER_MS);
    }
  }

  readonly #flush = (): void => {
    if (this.#actions === this.#actionsAtStart) this.#actions = 0;
    for (const socket of this.#waiting.splice(0)) socket.flush();
  };
}
