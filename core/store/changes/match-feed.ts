import type { Collection } from "../collection.ts";
import type { Match } from "../matches/document.ts";
import type { StoreClock } from "./store-clock.ts";

/** Writes can become visible a little out of the order of their times, so each poll looks this far back. */
const OVERLAP_MS = 25;
/** How often all watched matches are read, on a busy site and on a quiet one, to catch a write that the overlap missed. */
const AUDIT_MS = { busy: 2000, quiet: 20_000 };

type Version = Pick<Match, "_id" | "version">;

/** A match that has been deleted gets a version above all others, so that its deletion counts as a change. */
export async function versionsOf(matches: Collection<Match>, ids: readonly string[]): Promise<Version[]> {
  const found = await matches.find({ _id: { $in: ids } }, { projection: { version: 1 } }).toArray();
  const versions = new Map(found.map(({ _id, version }) => [_id, version]));
  return ids.map((_id) => ({ _id, version: versions.get(_id) ?? Number.POSITIVE_INFINITY }));
}

/** Learns which matches other processes have changed, with the same number of queries however many are watched. */
export class MatchFeed {
  readonly #matches: Collection<Match>;
  readonly #clock: StoreClock;
  /** The latest `changedAt` seen that the store's clock has reached. Later ones are from before it was set back. */
  #mark = Number.POSITIVE_INFINITY;
  #auditedAt = Number.NEGATIVE_INFINITY;
  #busy = false;

  constructor(matches: Collection<Match>, clock: StoreClock) {
    this.#matches = matches;
    this.#clock = clock;
  }

  /** Says that some match is about to change, so that the site is not taken to be quiet. */
  expectChange(): void {
    this.#busy = true;
  }

  /** The versions of the matches changed since the last poll, and now and then of all those watched. */
  async poll(watched: () => string[]): Promise<Version[]> {
    if (performance.now() - this.#auditedAt >= (this.#busy ? AUDIT_MS.busy : AUDIT_MS.quiet))
      return this.#audit(watched);
    const since = { changedAt: { $gte: new Date(this.#mark - OVERLAP_MS) } };
    const changed = await this.#matches.find(since, { projection: { version: 1, changedAt: 1 } }).toArray();
    const now = this.#clock.now();
    for (const { changedAt } of changed) {
      const time = changedAt?.getTime() ?? 0;
      if (time <= this.#mark || time > now) continue;
      this.#mark = time;
      this.#busy = true;
    }
    return changed;
  }

  async #audit(watched: () => string[]): Promise<Version[]> {
    await this.#clock.read();
    const now = this.#clock.now();
    this.#mark = Math.min(this.#mark, Number.isFinite(now) ? now : Date.now());
    const versions = await versionsOf(this.#matches, watched());
    this.#auditedAt = performance.now();
    this.#busy = false;
    return versions;
  }
}
