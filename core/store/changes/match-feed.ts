import type { Collection } from "../collection.ts";
import type { Match } from "../matches/document.ts";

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
  /** The latest `changedAt` seen. */
  #mark: number | undefined;
  #auditedAt = Number.NEGATIVE_INFINITY;
  #auditedMark: number | undefined;

  constructor(matches: Collection<Match>) {
    this.#matches = matches;
  }

  /** The versions of the matches changed since the last poll, and now and then of all those watched. */
  async poll(watched: () => string[]): Promise<Version[]> {
    const changed = await this.#changedSinceMark();
    for (const { changedAt } of changed) this.#mark = Math.max(this.#mark ?? 0, changedAt?.getTime() ?? 0);
    this.#mark ??= 0;
    const interval = this.#mark === this.#auditedMark ? AUDIT_MS.quiet : AUDIT_MS.busy;
    if (performance.now() - this.#auditedAt < interval) return changed;
    this.#auditedAt = performance.now();
    this.#auditedMark = this.#mark;
    return versionsOf(this.#matches, watched());
  }

  #changedSinceMark(): Promise<(Version & Pick<Match, "changedAt">)[]> {
    const projection = { version: 1, changedAt: 1 } as const;
    const since = { changedAt: { $gte: new Date((this.#mark ?? 0) - OVERLAP_MS) } };
    const newestOnly = this.#mark === undefined && ({ sort: { changedAt: -1 }, limit: 1 } as const);
    return this.#matches.find(since, { projection, ...newestOnly }).toArray();
  }
}
