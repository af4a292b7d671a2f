import { Poller } from "../core/store/changes/poller.ts";
import type { Store } from "../core/store/store.ts";

const CHECK_EVERY_MS = 1000;
/** A write that takes this long has waited for the store, and so has every player's action. */
const SLOW_WRITE_MS = 1000;

/** A stretch in which the store took no writes, in milliseconds since 1970. It errs on the long side. */
export interface Outage {
  readonly from: number;
  readonly to: number;
}

/**
 * Tells clocks of the time in which nobody could act, because the store was away or refused writes. A table that
 * waits for a person writes nothing, and so would not notice. While any clock runs, one write a second finds out.
 */
export class LostTime {
  readonly #store: Store;
  readonly #listeners = new Set<(outage: Outage) => void>();
  readonly #poller = new Poller(
    () => this.#check(),
    () => CHECK_EVERY_MS,
  );
  /** Undefined while no clock runs. */
  #workedAt: number | undefined;
  #hasFailed = false;

  constructor(store: Store) {
    this.#store = store;
  }

  /** Calls the listener at the end of each outage, until the function that this gives is called. */
  listen(listener: (outage: Outage) => void): () => void {
    this.#listeners.add(listener);
    if (this.#workedAt === undefined) {
      this.#workedAt = Date.now();
      this.#poller.start();
    }
    return () => void this.#listeners.delete(listener);
  }

  /** Gives whether the store takes writes now. If so, the listeners have been told of every outage so far. */
  async isStoreWorking(): Promise<boolean> {
    const started = Date.now();
    try {
      await this.#store.ping();
    } catch {
      this.#hasFailed = true;
      return false;
    }
    const outage = { from: this.#workedAt ?? started, to: Date.now() };
    const wasOut = this.#hasFailed || outage.to - Math.max(started, outage.from) > SLOW_WRITE_MS;
    this.#workedAt &&= outage.to;
    this.#hasFailed = false;
    if (wasOut) for (const listener of [...this.#listeners]) listener(outage);
    return true;
  }

  stop(): Promise<void> {
    return this.#poller.stop();
  }

  async #check(): Promise<void> {
    if (this.#listeners.size > 0) return void (await this.isStoreWorking());
    this.#workedAt = undefined;
    this.#hasFailed = false;
    void this.#poller.stop();
  }
}
