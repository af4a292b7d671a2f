import { finishDeletions, prune } from "../core/store/matches/delete.ts";
import { seatToAct } from "../core/store/matches/document.ts";
import { sleepingSince } from "../core/store/matches/sleep.ts";
import { stopMatch } from "../core/store/matches/stop.ts";
import { pauseBetweenBatches } from "../core/store/pacing/pause-between-batches.ts";
import { liveSidecars } from "../core/store/sidecars.ts";
import type { SidecarContext } from "./context.ts";
import { isOwnTube, JOB_NAMES, tubeOf } from "./jobs/kinds.ts";
import type { Lease } from "./lease.ts";
import { idleReason } from "./owned-tables.ts";
import type { Queue } from "./queue/queue.ts";

const PRUNE_MS = 60 * 60 * 1000;
const ENDED_AT_ONCE = 200;

/** Deletes what nobody needs any more. It can take minutes, so it runs apart from the housekeeping. */
export class Cleanup {
  readonly #context: SidecarContext;
  readonly #lease: Lease;
  readonly #queue: Queue;
  readonly #stopped = new AbortController();
  #prunedAt = Number.NEGATIVE_INFINITY;

  constructor(context: SidecarContext, lease: Lease, queue: Queue) {
    this.#context = context;
    this.#lease = lease;
    this.#queue = queue;
  }

  async run(): Promise<void> {
    await finishDeletions(this.#context.store, this.#stopped.signal);
    await this.#endLongAsleep();
    await this.#pruneIfDue();
    // Just after an outage of the store, sidecars that are alive may not have renewed their leases yet.
    if (this.#lease.mayTakeOver) await this.#clearDeadSidecarsJobs();
  }

  /** Cuts a run short. */
  stop(): void {
    this.#stopped.abort();
  }

  async #endLongAsleep(): Promise<void> {
    const { store, settings } = this.#context;
    const before = new Date(Date.now() - settings.idleSeconds * 1000);
    for (const match of await sleepingSince(store, before, ENDED_AT_ONCE)) {
      if (this.#stopped.signal.aborted) return;
      await stopMatch(store, match, idleReason(settings.idleSeconds), seatToAct(match) ?? undefined);
      await pauseBetweenBatches();
    }
  }

  async #pruneIfDue(): Promise<void> {
    const { store, settings, log } = this.#context;
    if (settings.retentionDays === undefined || performance.now() - this.#prunedAt < PRUNE_MS) return;
    const deleted = await prune(store, settings.retentionDays, this.#stopped.signal);
    this.#prunedAt = performance.now();
    if (deleted.matches + deleted.imports + deleted.uploads > 0) log.info(deleted, "Deleted old matches");
  }

  /** Nobody else reads a sidecar's own tubes. No work is lost: the store says what is due, so it is queued again. */
  async #clearDeadSidecarsJobs(): Promise<void> {
    const { store, log } = this.#context;
    // The tubes are listed first, so that a sidecar which starts in between is not taken for dead.
    const tubes = (await this.#queue.counts()).filter(({ tube }) => isOwnTube(tube));
    const live = (await liveSidecars(store)).flatMap(({ _id }) => JOB_NAMES.map((name) => tubeOf(name, _id)));
    for (const { tube } of tubes) {
      const jobs = live.includes(tube) ? 0 : await this.#queue.clear(tube);
      if (jobs > 0) log.info({ tube, jobs }, "Cleared a dead sidecar's jobs");
    }
  }
}
