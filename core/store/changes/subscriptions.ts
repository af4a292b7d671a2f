// How processes that share a database tell each other that a match has changed. A process subscribes by writing its
// address in the match's document, and whoever changes the match sends a wake-up to each address there.
import { randomBytes } from "node:crypto";
import type { Collection, Filter, Inbox, Inboxes, Update } from "../collection.ts";
import type { Match } from "../matches/document.ts";
import { Poller } from "./poller.ts";
import type { Progress } from "./progress.ts";

/** The wait between two polls of the watched matches, which find a change whose wake-up was lost. */
const SAFETY_POLL_MS = 2000;
/** Subscriptions that have run out are removed from a match once it has this many. */
const MOST_EXPIRED = 16;

/** A wake-up about a match. */
export interface MatchNews {
  readonly match: string;
  readonly version: number;
  readonly progress?: Progress;
}

export interface Subscriber {
  onNews(news: MatchNews): void;
  /** Wake-ups have begun to arrive. Any that were sent before are lost. */
  onListening(): void;
  /** Compares the watched matches with the store. It does not reject. */
  poll(): Promise<void>;
}

export class Subscriptions {
  readonly #address = randomBytes(6).toString("hex");
  readonly #matches: Collection<Match>;
  readonly #inboxes: Inboxes;
  readonly #pollMs: number;
  #listener: { readonly inbox: Inbox; readonly poller: Poller } | undefined;

  /** `pollMs` is the wait between polls while wake-ups cannot be received. */
  constructor(matches: Collection<Match>, inboxes: Inboxes, pollMs: number) {
    this.#matches = matches;
    this.#inboxes = inboxes;
    this.#pollMs = pollMs;
  }

  get isListening(): boolean {
    return this.#listener?.inbox.isListening ?? false;
  }

  /** Does nothing if it has started already. */
  start({ onNews, onListening, poll }: Subscriber): void {
    if (this.#listener) return;
    const inbox = this.#inboxes.listen(this.#address, { onMessage: onNews, onListening });
    const poller = new Poller(poll, () => (inbox.isListening ? SAFETY_POLL_MS : this.#pollMs));
    this.#listener = { inbox, poller };
    poller.start();
  }

  async stop(): Promise<void> {
    const listener = this.#listener;
    this.#listener = undefined;
    listener?.inbox.close();
    await listener?.poller.stop();
  }

  /** Reads a match, and in the same step asks to be woken for each of its versions up to `lastVersion`. */
  async subscribe(id: string, lastVersion: number): Promise<Match | null> {
    const update = { $max: { [`subscribers.${this.#address}`]: lastVersion } };
    const match = await this.#matches.findOneAndUpdate({ _id: id }, update, { returnDocument: "after" });
    if (match !== null) await this.#removeExpired(match);
    return match;
  }

  /**
   * Changes a match, and wakes the other processes that subscribe to its new version. Gives null if it does not fit
   * the filter. With `whole`, it also gives the changed match.
   */
  async change(
    filter: Filter & { readonly _id: string },
    update: Update,
    { progress, whole }: { progress: Progress | undefined; whole: boolean },
  ): Promise<{ version: number; match: Match | undefined } | null> {
    const options = { returnDocument: "after" } as const;
    const match = whole ? await this.#matches.findOneAndUpdate(filter, update, options) : undefined;
    const changed = whole
      ? match
      : await this.#matches.findOneAndUpdate(filter, update, {
          ...options,
          projection: { version: 1, subscribers: 1 },
        });
    if (!changed) return null;
    const { version, subscribers = {} } = changed;
    const news: MatchNews = { match: filter._id, version, progress };
    await Promise.all(
      Object.entries(subscribers)
        .filter(([address, lastVersion]) => lastVersion >= version && address !== this.#address)
        .map(([address]) => this.#inboxes.send(address, news)),
    );
    return { version, match: match ?? undefined };
  }

  /** Handlers come and go, on a serverless host above all, and each would otherwise leave its address for good. */
  async #removeExpired({ _id, version, subscribers = {} }: Match): Promise<void> {
    const expired = Object.entries(subscribers)
      .filter(([, lastVersion]) => lastVersion <= version)
      .map(([address, lastVersion]) => [`subscribers.${address}`, lastVersion] as const);
    if (expired.length < MOST_EXPIRED) return;
    // The filter keeps a subscription that has been renewed since it was read.
    await this.#matches.updateOne(
      { _id, ...Object.fromEntries(expired) },
      { $unset: Object.fromEntries(expired.map(([path]) => [path, true] as const)) },
    );
  }
}
