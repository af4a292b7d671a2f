import type { Collection } from "../collection.ts";
import type { Command } from "../commands/document.ts";
import type { Match } from "../matches/document.ts";
import { MatchFeed, versionsOf } from "./match-feed.ts";
import { Poller } from "./poller.ts";
import { type ClockReading, StoreClock } from "./store-clock.ts";

/** A match stays watched this long after its last waiter leaves, because that waiter usually asks again at once. */
const LINGER_MS = 5000;

/** The idle rate can be slower than a sidecar's, because an action made through this process speeds the polls up. */
const SLOWEST_POLL_MS = 500;

/** What to poll, where other processes write to the store. */
interface Polling {
  readonly matches: Collection<Match>;
  readonly clock: Collection<ClockReading>;
  readonly pollMs: number;
}

interface Watch {
  /** The match as last read, or undefined if it has changed since. */
  match: Match | undefined;
  /** The latest version that the feed has reported. */
  reportedVersion: number;
  /** Counts reported changes. A read is not cached if one was reported while it was under way. */
  changeCount: number;
  users: number;
  readonly waiters: Set<() => void>;
  readonly expiry: NodeJS.Timeout;
}

/**
 * Wakes those who wait for the store to change: at once for this process's writes, and through one shared poll
 * for other processes'. It holds nothing that another instance would need.
 */
export class Changes {
  /** Each is called when this process has written a command. */
  readonly commandListeners = new Set<(command: Command) => void>();
  readonly #polling: Polling | undefined;
  readonly #watches = new Map<string, Watch>();
  #feed: MatchFeed | undefined;
  #poller: Poller | undefined;

  constructor(polling?: Polling) {
    this.#polling = polling;
  }

  announce(id: string): void {
    const watch = this.#watches.get(id);
    if (watch) wake(watch);
  }

  announceCommand(command: Command): void {
    for (const listener of this.commandListeners) listener(command);
    // A sidecar elsewhere is about to answer it.
    this.#feed?.expectChange();
    this.#poller?.quicken();
  }

  /** Wakes those whose match another process has changed or deleted. */
  async recheck(matches: Collection<Match>): Promise<void> {
    if (this.#watches.size === 0) return;
    // If the store fails, each waiter is woken to read for itself.
    const stored = await versionsOf(matches, [...this.#watches.keys()]).catch(() => []);
    const versions = new Map(stored.map(({ _id, version }) => [_id, version]));
    for (const [id, watch] of this.#watches) if (versions.get(id) !== watch.match?.version) wake(watch);
  }

  /** A watched match as last read, unless it has changed since. */
  latest(id: string): Match | undefined {
    return this.#watches.get(id)?.match;
  }

  /**
   * The match once its version is above `after`, or as it stands when the signal aborts. While nothing changes,
   * waiting and asking again cost no query.
   */
  async matchAfter(
    id: string,
    after: number,
    read: () => Promise<Match>,
    signal: AbortSignal,
  ): Promise<Match> {
    const watch = this.#watch(id);
    watch.users++;
    try {
      let match = watch.match?.version === after ? watch.match : await readInto(watch, read);
      while (match.version <= after && !signal.aborted) {
        if (watch.match !== undefined) await nextChange(watch, signal);
        match = watch.match ?? (await readInto(watch, read));
      }
      return match;
    } finally {
      watch.users--;
      watch.expiry.refresh();
    }
  }

  async close(): Promise<void> {
    for (const watch of this.#watches.values()) clearTimeout(watch.expiry);
    await this.#poller?.stop();
  }

  #watch(id: string): Watch {
    let watch = this.#watches.get(id);
    if (watch) return watch;
    const expiry = setTimeout(() => this.#expire(id), LINGER_MS).unref();
    watch = { match: undefined, reportedVersion: 0, changeCount: 0, users: 0, waiters: new Set(), expiry };
    this.#watches.set(id, watch);
    if (this.#polling && !this.#poller) {
      const { matches, clock, pollMs } = this.#polling;
      const feed = new MatchFeed(matches, new StoreClock(clock));
      this.#feed = feed;
      this.#poller = new Poller(() => this.#poll(feed), { quickest: pollMs, slowest: SLOWEST_POLL_MS });
      this.#poller.start();
    }
    return watch;
  }

  #expire(id: string): void {
    if (this.#watches.get(id)?.users === 0) this.#watches.delete(id);
    if (this.#watches.size > 0) return;
    void this.#poller?.stop();
    this.#poller = undefined;
  }

  async #poll(feed: MatchFeed): Promise<boolean> {
    try {
      let found = false;
      for (const { _id, version } of await feed.poll(() => [...this.#watches.keys()])) {
        const watch = this.#watches.get(_id);
        if (watch === undefined || version <= watch.reportedVersion) continue;
        watch.reportedVersion = version;
        found = true;
        if (version > (watch.match?.version ?? 0)) wake(watch);
      }
      return found;
    } catch {
      // Each waiter reads for itself, and so learns what is wrong with the store.
      for (const watch of this.#watches.values()) wake(watch);
      return false;
    }
  }
}

function wake(watch: Watch): void {
  watch.match = undefined;
  watch.changeCount++;
  for (const waiter of watch.waiters) waiter();
}

async function readInto(watch: Watch, read: () => Promise<Match>): Promise<Match> {
  const { changeCount } = watch;
  const match = await read();
  if (watch.changeCount === changeCount && match.version > (watch.match?.version ?? 0)) {
    watch.match = match;
    // The feed ignores a version that has been read already, so the other waiters must be woken here.
    for (const waiter of watch.waiters) waiter();
  }
  return match;
}

function nextChange(watch: Watch, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      watch.waiters.delete(done);
      signal.removeEventListener("abort", done);
      resolve();
    };
    watch.waiters.add(done);
    signal.addEventListener("abort", done);
  });
}
