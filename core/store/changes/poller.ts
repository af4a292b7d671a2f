interface Pace {
  /** Milliseconds between polls just after activity. */
  readonly quickest: number;
  /** Milliseconds between polls when all is quiet. */
  readonly slowest: number;
}

/** A handler and a sidecar then poll about 60 times a second in all. Small hosted plans allow about 100 queries. */
export const DEFAULT_POLL_MS = 30;

/** The wait between polls grows to this fraction of the time since the last activity: 40 ms after 10 quiet seconds. */
const WAIT_PER_QUIET_MS = 1 / 250;

/** Runs one poll at a time, often after activity and seldom when idle. Its timer keeps no process alive. */
export class Poller {
  readonly #poll: () => Promise<boolean>;
  readonly #pace: Pace;
  #activeAt = performance.now();
  #timer: NodeJS.Timeout | undefined;
  #running: Promise<void> | undefined;
  #dueAt = 0;
  #stopped = true;
  #again = false;

  /** `poll` says whether it found anything new, and does not reject. */
  constructor(poll: () => Promise<boolean>, pace: Pace) {
    this.#poll = poll;
    this.#pace = pace;
  }

  start(): void {
    this.#stopped = false;
    this.#run();
  }

  /** Makes the next poll come soon, and those after it too. */
  quicken(): void {
    this.#activeAt = performance.now();
    if (!this.#running && this.#dueAt > this.#activeAt + this.#pace.quickest)
      this.#schedule(this.#pace.quickest);
  }

  /** Polls at once or, if a poll is under way, as soon as that ends. */
  pollNow(): void {
    this.#again = true;
    if (!this.#running) this.#schedule(0);
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    clearTimeout(this.#timer);
    await this.#running;
  }

  #run(): void {
    const started = performance.now();
    this.#again = false;
    this.#running = this.#poll().then((found) => {
      const now = performance.now();
      this.#running = undefined;
      if (found) this.#activeAt = now;
      // The wait is at least as long as the poll took, so a busy process spends at most half its time polling.
      const wait = Math.max((now - this.#activeAt) * WAIT_PER_QUIET_MS, now - started, this.#pace.quickest);
      this.#schedule(
        Math.round(this.#again ? 0 : Math.min(wait, Math.max(this.#pace.slowest, this.#pace.quickest))),
      );
    });
  }

  #schedule(ms: number): void {
    clearTimeout(this.#timer);
    this.#dueAt = performance.now() + ms;
    if (!this.#stopped) this.#timer = setTimeout(() => this.#run(), ms).unref();
  }
}
