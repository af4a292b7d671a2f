import type { Logger } from "pino";
import { Poller } from "../core/store/changes/poller.ts";
import type { Store } from "../core/store/store.ts";
import type { Parts, SidecarSettings } from "./context.ts";
import { Rounds } from "./housekeeping.ts";
import { Analyst } from "./jobs/analyse.ts";
import { Worker } from "./jobs/worker.ts";
import { Lease } from "./lease.ts";
import { Tables } from "./owned-tables.ts";
import type { Queue } from "./queue/queue.ts";
import { Relay } from "./relay.ts";
import { Thinker } from "./threads/thinker.ts";

const TICK = { quickest: 500, slowest: 500 };
const HAND_OVER_GRACE_MS = 5000;
/** One kind of trouble is logged no more often than this. */
const REPEAT_MS = 10_000;

export interface SidecarOptions {
  readonly store: Store;
  readonly queue: Queue;
  readonly settings: SidecarSettings;
  readonly log: Logger;
}

export interface Sidecar {
  readonly id: string;
  /** Stops taking jobs, finishes those in hand, and hands its matches over. The store and the queue stay open. */
  stop(): Promise<void>;
}

/** Runs matches: relays commands into the queue, does the jobs that come back, and keeps its lease. */
export async function startSidecar({ store, queue, settings, log }: SidecarOptions): Promise<Sidecar> {
  const onError = troubleLog(log);
  const parts: Parts = {
    store,
    settings,
    log,
    thinker: new Thinker(),
    offer(job) {
      const due = job.name === "analyse" ? analyst.jobFor(job.match) : job;
      if (due) worker.enqueue(due).catch(onError);
    },
  };
  const lease = new Lease(parts);
  const analyst: Analyst = new Analyst(parts);
  const tables: Tables = new Tables(parts, lease, () => worker.pause("start", tables.room <= 0));
  const worker = new Worker({
    queue,
    sidecarId: lease.id,
    log,
    handlers: {
      start: {
        run: ({ match }) => tables.start(match),
        buried: ({ match }, error) => tables.giveUpOn(match, error),
      },
      act: { run: async (job) => tables.get(job.match)?.act(job) },
      leave: { run: async ({ match, reason }) => tables.get(match)?.abort(reason) },
      analyse: { run: (job) => analyst.run(job) },
    },
  });
  const relay = new Relay({ store, tables, enqueue: (job) => worker.enqueue(job), onError });
  const rounds = new Rounds(parts, lease, tables);
  const every = (work: () => Promise<void>): Poller =>
    new Poller(
      () =>
        work()
          .catch(onError)
          .then(() => false),
      TICK,
    );
  const patrol = every(() => rounds.run());
  // Apart from the rounds, so that a slow one cannot cost the lease.
  const heartbeat = every(async () => {
    const lapsed = !lease.isHeld;
    await lease.keep(tables.size);
    if (lapsed) rounds.sweepSoon();
  });

  await lease.keep(0);
  for (const part of [worker, relay, heartbeat, patrol]) part.start();
  log.info({ sidecar: lease.id, capacity: settings.capacity }, "The sidecar has started");
  return {
    id: lease.id,
    async stop() {
      await Promise.all([patrol.stop(), relay.stop(), worker.stop()]);
      await tables.handOver(HAND_OVER_GRACE_MS);
      await heartbeat.stop();
      await lease.giveUp().catch(onError);
      await Promise.all([tables.drained(), parts.thinker.close(), analyst.close()]);
      log.info({ sidecar: lease.id }, "The sidecar has stopped");
    },
  };
}

function troubleLog(log: Logger): (error: unknown) => void {
  const loggedAt = new Map<string, number>();
  return (error) => {
    const { name, message } = error instanceof Error ? error : new Error(String(error));
    if (Date.now() - (loggedAt.get(name) ?? 0) < REPEAT_MS) return;
    loggedAt.set(name, Date.now());
    log.warn({ reason: message }, "The sidecar will try again");
  };
}
