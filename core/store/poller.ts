export interface Pace {
  /** Milliseconds between polls just after activity. */
  readonly quickest: number;
  /** Milliseconds between polls when all is quiet. */
  readonly slowest: number;
}

/** For a store that other processes write to. */
export const SHARED_PACE: Pace = { quickest: 5, slowest: 200 };

/** The wait between polls is this part of the time since the last activity: 12 ms after 3 s of thought. */
const WAIT_A_QUIET_MS = 1 / 250;

/** Runs one poll at a time, often after activity and seldom when idle. Its timer keeps no process alive. */
export class Poller {
  readonly #poll: () => Promise<boolean>;
  readonly #pace: Pace;
  #activeAt = performance.now();
  #timer: NodeJS.Timeout | undefined;
  #running: Promise<void> | undefined;
  #again = false;
  #stopped = true;

  /** `poll` says whether it found anything new, and does not reject. */
  constructor(poll: () => Promise<boolean>, pace: Pace) {
    this.#poll = poll;
    this.#pace = pace;
  }

  start(): void {
    this.#stopped = false;
    this.nudge();
  }

  /** Polls now, or as soon as the poll under way is over, and stays quick for a while. */
  nudge(): void {
    this.#activeAt = performance.now();
    if (this.#running) this.#again = true;
    else this.#run();
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    clearTimeout(this.#timer);
    await this.#running;
  }

  #run(): void {
    if (this.#stopped) return;
    clearTimeout(this.#timer);
    this.#again = false;
    this.#running = this.#poll().then((found) => {
      this.#running = undefined;
      if (found) this.#activeAt = performance.now();
      if (this.#again) this.#run();
      else if (!this.#stopped) this.#timer = setTimeout(() => this.#run(), this.#wait()).unref();
    });
  }

  #wait(): number {
    const { quickest, slowest } = this.#pace;
    return Math.round(
      Math.min(Math.max((performance.now() - this.#activeAt) * WAIT_A_QUIET_MS, quickest), slowest),
    );
  }
}
