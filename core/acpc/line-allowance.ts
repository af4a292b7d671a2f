const INITIAL_LINES = 1000;
const LINES_PER_STATE = 10;
const LINES_PER_SECOND = 10;
const MAX_LINES = 10_000;

/** Limits the lines that a client may send. It stops a flood, but leaves room for comments and heartbeats. */
export class LineAllowance {
  #lines = INITIAL_LINES;
  #refilledAt = performance.now();

  earnForState(): void {
    this.#lines = Math.min(this.#lines + LINES_PER_STATE, MAX_LINES);
  }

  /** Counts a line, and gives whether it was within the limit. */
  spend(): boolean {
    if (--this.#lines >= 0) return true;
    const now = performance.now();
    this.#lines += Math.min(((now - this.#refilledAt) / 1000) * LINES_PER_SECOND, INITIAL_LINES);
    this.#refilledAt = now;
    return this.#lines >= 0;
  }
}
