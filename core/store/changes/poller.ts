/** Runs one poll at a time, with a wait between two. Its timer keeps no process alive. */
export class Poller {
  readonly #poll: () => Promise<void>;
  readonly #waitMs: () => number;
  #timer: NodeJS.Timeout | undefined;
  #running: Promise<void> | undefined;
  #stopped = true;
  #again = false;

  /** `poll` does not reject. `waitMs` is asked after each poll. */
  constructor(poll: () => Promise<void>, waitMs: () => number) {
    this.#poll = poll;
    this.#waitMs = waitMs;
  }

  start(): void {
    this.#stopped = false;
    this.#run();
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
    this.#again = false;
    this.#running = this.#poll().then(() => {
      this.#running = undefined;
      this.#schedule(this.#again ? 0 : this.#waitMs());
    });
  }

  #schedule(ms: number): void {
    clearTimeout(this.#timer);
    if (!this.#stopped) this.#timer = setTimeout(() => this.#run(), ms).unref();
  }
}
