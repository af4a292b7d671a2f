import type { Logger } from "pino";
import { Poller } from "../core/store/changes/poller.ts";
import { DiskError } from "../core/store/collection.ts";
import { type BackgroundJob, isBackground, subjectOf } from "../core/store/commands/job.ts";
import { closeQuestion } from "../core/store/questions.ts";
import type { Store } from "../core/store/store.ts";
import { Cleanup } from "./cleanup.ts";
import type { SidecarContext, SidecarSettings } from "./context.ts";
import { Housekeeping } from "./housekeeping.ts";
import { analysing } from "./jobs/analyse.ts";
import { answering } from "./jobs/answer.ts";
import { FairJobs } from "./jobs/fair-jobs.ts";
import { importing } from "./jobs/import.ts";
import { reviewing } from "./jobs/review.ts";
import { JobWorker } from "./jobs/worker.ts";
import { Lease } from "./lease.ts";
import { LostTime } from "./lost-time.ts";
import { OwnedTables } from "./owned-tables.ts";
import type { Queue } from "./queue/queue.ts";
import { Relay } from "./relay.ts";
import { Strain } from "./strain.ts";
import { Thinker } from "./threads/thinker.ts";

const TICK_MS = 500;
const CLEANUP_TICK_MS = 10_000;
const HAND_OVER_GRACE_MS = 5000;
/** One kind of error is logged no more often than this. */
const LOG_AGAIN_MS = 10_000;

export interface SidecarOptions {
  readonly store: Store;
  readonly queue: Queue;
  readonly settings: SidecarSettings;
  readonly log: Logger;
  /** Threads that outlive it, with their caches. Without them, it has its own. */
  readonly thinker?: Thinker;
  readonly strain?: Strain;
}

export interface Sidecar {
  readonly id: string;
  /** Stops taking jobs, finishes those that are running, and hands its matches over. The store and the queue stay open. */
  stop(): Promise<void>;
}

/** Runs matches: relays commands into the queue, does the jobs that come back, and keeps its lease. */
export async function startSidecar({
  store,
  queue,
  settings,
  log,
  thinker,
  strain = new Strain(),
}: SidecarOptions): Promise<Sidecar> {
  const onError = throttledErrorLog(log);
  const context: SidecarContext = {
    store,
    settings,
    log,
    thinker: thinker ?? new Thinker(),
    strain,
    lostTime: new LostTime(store),
    tryEnqueue(job) {
      const due = isBackground(job) ? background[job.name].jobFor(subjectOf(job)) : job;
      if (due) worker.enqueue(due).catch(onError);
    },
    relayFor: (match) => relay.relayFor(match),
    noteRetry: onError,
  };
  const lease = new Lease(context);
  const background: Record<BackgroundJob["name"], FairJobs> = {
    analyse: new FairJobs(analysing(context)),
    review: new FairJobs(reviewing(context)),
    answer: new FairJobs(answering(context)),
    import: new FairJobs(importing(context, lease.id)),
  };
  const tables: OwnedTables = new OwnedTables(context, lease, () => worker.pause("start", tables.room <= 0));
  const worker = new JobWorker({
    queue,
    sidecarId: lease.id,
    log,
    handlers: {
      start: {
        run: ({ match }) => tables.start(match),
        buried: ({ match }, error) => tables.giveUpOn(match, error),
      },
      act: { run: async (job) => tables.get(job.match)?.act(job) },
      leave: { run: async ({ match, reason, seat }) => tables.get(match)?.leave(reason, seat) },
      reseat: { run: async ({ match }) => tables.get(match)?.readSeats() },
      analyse: { run: ({ match }) => background.analyse.run(match) },
      review: { run: ({ match }) => background.review.run(match) },
      import: { run: ({ player }) => background.import.run(player) },
      answer: {
        run: ({ question }) => background.answer.run(question),
        buried: ({ question }) => closeQuestion(store, question),
      },
    },
  });
  const relay: Relay = new Relay({
    store,
    sidecarId: lease.id,
    tables,
    enqueue: (job) => worker.enqueue(job),
    onError,
  });
  const housekeeping = new Housekeeping(context, lease, tables);
  const every = (work: () => Promise<void>, ms = TICK_MS): Poller =>
    new Poller(
      () => work().catch(onError),
      () => ms,
    );
  const housekeepingTimer = every(() => housekeeping.run());
  const cleanup = new Cleanup(context, lease, queue);
  const cleanupTimer = every(() => cleanup.run(), CLEANUP_TICK_MS);
  // The lease has its own timer, so that slow housekeeping cannot make it expire.
  const heartbeat = every(async () => {
    const lapsed = !lease.isHeld;
    await lease.renew(tables.size);
    if (lapsed) housekeeping.sweepSoon();
  });

  await lease.renew(0);
  for (const part of [worker, relay, heartbeat, housekeepingTimer, cleanupTimer]) part.start();
  log.info({ sidecar: lease.id, capacity: settings.capacity }, "The sidecar has started");
  return {
    id: lease.id,
    async stop() {
      cleanup.stop();
      await Promise.all([housekeepingTimer.stop(), cleanupTimer.stop(), relay.stop(), worker.stop()]);
      await tables.handOver(HAND_OVER_GRACE_MS);
      await Promise.all([heartbeat.stop(), context.lostTime.stop()]);
      await lease.giveUp().catch(onError);
      await Promise.all([tables.drained(), thinker ?? context.thinker.close()]);
      log.info({ sidecar: lease.id }, "The sidecar has stopped");
    },
  };
}

function throttledErrorLog(log: Logger): (error: unknown) => void {
  const loggedAt = new Map<string, number>();
  return (error) => {
    if (error instanceof DiskError) return;
    const { name, message } = error instanceof Error ? error : new Error(String(error));
    if (Date.now() - (loggedAt.get(name) ?? 0) < LOG_AGAIN_MS) return;
    loggedAt.set(name, Date.now());
    log.warn({ reason: message }, "The sidecar will try again");
  };
}
