import { type Collection, type Filter, StoreUnavailableError, type Update } from "../collection.ts";
import type { Match } from "../matches/document.ts";
import type { FindById } from "../pacing/find-by-id.ts";
import { type Progress, withProgress } from "./progress.ts";
import type { MatchNews, Subscriptions } from "./subscriptions.ts";

/** A match stays watched this long after its last waiter leaves, which covers the rest that a page takes at its turn. */
const LINGER_MS = 10_000;
/** The most versions that one subscription asks for. */
const LONGEST_SUBSCRIPTION = 100;

export interface MatchWait {
  /** The version that the waiter has. */
  readonly after: number;
  readonly signal: AbortSignal;
  /** Is given the match before any wait, and again whenever it changes. It may throw, to end the wait. */
  check?(match: Match): void;
}

interface Watch {
  /** The match as last read, or undefined if it has changed since. */
  match: Match | undefined;
  /** The highest version that is known to exist. */
  newestVersion: number;
  /** Counts changes. A read is not kept if there was one while it was under way. */
  changeCount: number;
  /** The last version for which other processes will wake this one. */
  subscribedTo: number;
  /** The last version that was given to a waiter, and the one since which waiters have had every version from here. */
  lastServed: number;
  servedSince: number;
  users: number;
  readonly waiters: Set<() => void>;
  readonly expiry: NodeJS.Timeout;
}

/**
 * Changes matches, and wakes those who wait for them to change. It keeps a copy of each match that is waited for,
 * but nothing that another instance would need.
 */
export class Changes {
  readonly #matches: Collection<Match>;
  readonly #matchById: FindById<Match>;
  readonly #subscriptions: Subscriptions | undefined;
  readonly #watches = new Map<string, Watch>();

  /** There are `subscriptions` if other processes write to the store. */
  constructor(matches: Collection<Match>, matchById: FindById<Match>, subscriptions?: Subscriptions) {
    this.#matches = matches;
    this.#matchById = matchById;
    this.#subscriptions = subscriptions;
  }

  /** Makes a new version of a match, if it fits the filter. `progress` says all that the update changes. */
  async change(filter: Filter & { _id: string }, update: Update, progress?: Progress): Promise<boolean> {
    const { _id } = filter;
    const versioned: Update = {
      ...update,
      $inc: { ...update.$inc, version: 1 },
      $currentDate: { changedAt: true },
    };
    if (this.#subscriptions === undefined) {
      const { matchedCount } = await this.#matches.updateOne(filter, versioned);
      if (matchedCount > 0) this.announce(_id);
      return matchedCount > 0;
    }
    const whole = this.#watches.has(_id);
    const changed = await this.#subscriptions.change(filter, versioned, { progress, whole });
    if (changed !== null) this.#noteVersion(_id, changed.version, changed.match);
    return changed !== null;
  }

  /** Has this process's waiters read a match again. */
  announce(id: string): void {
    const watch = this.#watches.get(id);
    if (watch) wake(watch, undefined);
  }

  /** Wakes those whose match another process has changed or deleted. */
  async recheck(): Promise<void> {
    const ids = [...this.#watches.keys()];
    if (ids.length === 0) return;
    // If the store fails, each waiter is woken to read for itself, and so learns what is wrong.
    const stored = await this.#matches
      .find({ _id: { $in: ids } }, { projection: { version: 1 } })
      .toArray()
      .catch(() => []);
    const versions = new Map(stored.map(({ _id, version }) => [_id, version]));
    for (const id of ids) {
      const version = versions.get(id);
      if (version === undefined) this.announce(id);
      else this.#noteVersion(id, version, undefined);
    }
  }

  /**
   * The match once its version is above `after`, or as it stands when the signal aborts. Null if there is no such
   * match. While nothing changes, waiting and asking again cost no query, so fields that change without a new
   * version may be out of date.
   */
  async matchAfter(id: string, { after, signal, check }: MatchWait): Promise<Match | null> {
    const watch = this.#watch(id);
    watch.users++;
    if (after > watch.lastServed) watch.servedSince = after;
    try {
      let match = this.#currentCopy(watch, after) ?? (await this.#read(id, watch, after));
      while (match !== null) {
        check?.(match);
        watch.lastServed = Math.max(watch.lastServed, match.version);
        if (match.version > after || signal.aborted) return match;
        if (watch.match !== undefined && watch.match.version <= after) await nextChange(watch, signal);
        match = watch.match ?? (await this.#read(id, watch, after));
      }
      return null;
    } finally {
      watch.users--;
      watch.expiry.refresh();
    }
  }

  async close(): Promise<void> {
    for (const watch of this.#watches.values()) clearTimeout(watch.expiry);
    await this.#subscriptions?.stop();
  }

  /** The copy of a match, if it is the waiter's version or a later one, and we would have heard of any change to it. */
  #currentCopy({ match, subscribedTo }: Watch, after: number): Match | undefined {
    if (match === undefined || after <= 0 || match.version < after) return undefined;
    const subscriptions = this.#subscriptions;
    return !subscriptions || (subscriptions.isListening && subscribedTo > match.version) ? match : undefined;
  }

  async #read(id: string, watch: Watch, after: number): Promise<Match | null> {
    const { changeCount } = watch;
    const match = (await this.#subscribe(id, watch, after)) ?? (await this.#matchById(id));
    if (match === null) return null;
    if (match.version > after) watch.servedSince = match.version;
    if (watch.changeCount === changeCount && match.version >= (watch.match?.version ?? 0)) {
      watch.match = match;
      watch.newestVersion = match.version;
      // A wake-up for a version that has been read already is ignored, so the other waiters must be woken here.
      for (const waiter of watch.waiters) waiter();
    }
    return match;
  }

  /**
   * Gives the match if it has subscribed to it. A subscription is as long as the run of versions that this process
   * has just served. So a page that keeps to one handler seldom needs a new one, and a page that goes to a different
   * handler each time does not leave them all being woken.
   */
  async #subscribe(id: string, watch: Watch, after: number): Promise<Match | null> {
    if (!this.#subscriptions?.isListening || after <= 0) return null;
    const lastVersion = after + Math.min(1 + Math.max(0, after - watch.servedSince), LONGEST_SUBSCRIPTION);
    try {
      const match = await this.#subscriptions.subscribe(id, lastVersion);
      watch.subscribedTo = Math.max(watch.subscribedTo, lastVersion);
      return match;
    } catch (error) {
      // A store that refuses writes can often still be read.
      if (error instanceof StoreUnavailableError) return null;
      throw error;
    }
  }

  #hear({ match: id, version, progress }: MatchNews): void {
    const known = this.#watches.get(id)?.match;
    const follows = progress !== undefined && known?.version === version - 1;
    this.#noteVersion(id, version, follows ? withProgress(known, progress) : undefined);
  }

  #noteVersion(id: string, version: number, match: Match | undefined): void {
    const watch = this.#watches.get(id);
    if (watch === undefined || version <= watch.newestVersion) return;
    watch.newestVersion = version;
    wake(watch, match);
  }

  #watch(id: string): Watch {
    const known = this.#watches.get(id);
    if (known) return known;
    const watch: Watch = {
      match: undefined,
      newestVersion: 0,
      changeCount: 0,
      subscribedTo: 0,
      lastServed: 0,
      servedSince: 0,
      users: 0,
      waiters: new Set(),
      expiry: setTimeout(() => this.#expire(id), LINGER_MS).unref(),
    };
    this.#subscriptions?.start({
      onNews: (news) => this.#hear(news),
      onListening: () => {
        for (const each of this.#watches.values()) wake(each, undefined);
      },
      poll: () => this.recheck(),
    });
    this.#watches.set(id, watch);
    return watch;
  }

  #expire(id: string): void {
    if (this.#watches.get(id)?.users === 0) this.#watches.delete(id);
    if (this.#watches.size === 0) void this.#subscriptions?.stop();
  }
}

function wake(watch: Watch, match: Match | undefined): void {
  watch.match = match;
  watch.changeCount++;
  for (const waiter of watch.waiters) waiter();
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
