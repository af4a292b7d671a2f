const AT_START = 1000;
const FOR_EACH_STATE = 10;
const FOR_EACH_SECOND = 10;
const MOST_SAVED = 10_000;

/** Tells a flood from a client that answers every state, comments on its play, or sends a heartbeat. */
export class LineAllowance {
  #lines = AT_START;
  #paidAt = performance.now();

  earnForState(): void {
    this.#lines = Math.min(this.#lines + FOR_EACH_STATE, MOST_SAVED);
  }

  /** Counts a line, and gives whether the client could afford it. */
  spend(): boolean {
    if (--this.#lines >= 0) return true;
    const now = performance.now();
    this.#lines += Math.min(((now - this.#paidAt) / 1000) * FOR_EACH_SECOND, AT_START);
    this.#paidAt = now;
    return this.#lines >= 0;
  }
}
