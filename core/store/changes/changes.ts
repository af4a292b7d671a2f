import type { Collection } from "../collection.ts";
import type { Command } from "../commands/queries.ts";
import type { Match } from "../matches/document.ts";
import { MatchFeed } from "./match-feed.ts";
import { Poller } from "./poller.ts";

/** A match stays watched this long after its last waiter, who is usually about to ask again. */
const LINGER_MS = 5000;

/** It can idle more slowly than a sidecar does, since an action through this process quickens it. */
const PACE = { quickest: 5, slowest: 500 };

interface Watch {
  /** The match as last read, until there is news of a change. */
  match: Match | undefined;
  /** The latest version that the feed has told of. */
  heard: number;
  /** Counts news, so that a read which news overtook is not kept. */
  news: number;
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
  readonly #matches: Collection<Match> | undefined;
  readonly #watches = new Map<string, Watch>();
  #poller: Poller | undefined;

  /** `shared` is the collection to poll, if other processes write to it. */
  constructor(shared?: Collection<Match>) {
    this.#matches = shared;
  }

  announce(id: string): void {
    const watch = this.#watches.get(id);
    if (watch) wake(watch);
  }

  announceCommand(command: Command): void {
    for (const listener of this.commandListeners) listener(command);
    // A sidecar elsewhere is about to answer it.
    this.#poller?.quicken();
  }

  /** A watched match as last read, if there has been no news of it since. */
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
        if (watch.match !== undefined) await nextNews(watch, signal);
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
    watch = { match: undefined, heard: 0, news: 0, users: 0, waiters: new Set(), expiry };
    this.#watches.set(id, watch);
    if (this.#matches && !this.#poller) {
      const feed = new MatchFeed(this.#matches);
      this.#poller = new Poller(() => this.#poll(feed), PACE);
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
        if (watch === undefined || version <= watch.heard) continue;
        watch.heard = version;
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
  watch.news++;
  for (const waiter of watch.waiters) waiter();
}

async function readInto(watch: Watch, read: () => Promise<Match>): Promise<Match> {
  const { news } = watch;
  const match = await read();
  if (watch.news === news && match.version > (watch.match?.version ?? 0)) {
    watch.match = match;
    // This read may have got ahead of the feed, which will then have no news for those who wait.
    for (const waiter of watch.waiters) waiter();
  }
  return match;
}

function nextNews(watch: Watch, signal: AbortSignal): Promise<void> {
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
