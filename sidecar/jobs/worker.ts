import { setImmediate as nextTurn } from "node:timers/promises";
import type { Logger } from "pino";
import type { Job, JobName } from "../../core/store/commands/job.ts";
import type { Queue, Reservation } from "../queue/queue.ts";
import { type AttemptContext, attempt, type JobHandlers } from "./attempt.ts";
import { JOB_KINDS, JOB_NAMES, tubeOf } from "./kinds.ts";

export interface JobWorkerOptions {
  readonly queue: Queue;
  readonly sidecarId: string;
  readonly log: Logger;
  readonly handlers: JobHandlers;
}

/** One kind's share of the worker. No kind waits for a slot that another holds. */
interface Lane {
  readonly name: JobName;
  readonly tube: string;
  running: number;
  reserving: boolean;
  /** Aborted while the lane is paused, and once the worker stops. */
  open: AbortController;
}

/** Queues a sidecar's jobs, and does those that come to it. The queue stays its caller's to close. */
export class JobWorker {
  readonly #queue: Queue;
  readonly #sidecarId: string;
  readonly #context: AttemptContext;
  readonly #lanes: readonly Lane[];
  /** The calls to `reserve` that are waiting, and the jobs that are running. */
  readonly #tasks = new Set<Promise<void>>();
  #started = false;
  #stopped = false;

  constructor({ queue, sidecarId, log, handlers }: JobWorkerOptions) {
    this.#queue = queue;
    this.#sidecarId = sidecarId;
    this.#context = { handlers, log, enqueue: (job) => this.enqueue(job) };
    this.#lanes = JOB_NAMES.map((name) => ({
      name,
      tube: tubeOf(name, sidecarId),
      running: 0,
      reserving: false,
      open: new AbortController(),
    }));
  }

  start(): void {
    this.#started = true;
    this.#fill();
  }

  /** A job for a match's owner goes to this sidecar. Rejects promptly if the queue is unavailable. */
  enqueue(job: Job): Promise<void> {
    const { priority, timeToRun } = JOB_KINDS[job.name];
    return this.#queue.put(tubeOf(job.name, this.#sidecarId), JSON.stringify(job), { priority, timeToRun });
  }

  /** While a kind is paused, its jobs are left for other sidecars, or for later. Running ones go on. */
  pause(name: JobName, paused: boolean): void {
    const lane = this.#lanes.find((each) => each.name === name);
    if (!lane || this.#stopped || paused === lane.open.signal.aborted) return;
    if (paused) lane.open.abort();
    else lane.open = new AbortController();
    this.#fill();
  }

  /** Stops reserving, and resolves when the running jobs are done. */
  async stop(): Promise<void> {
    this.#stopped = true;
    for (const lane of this.#lanes) lane.open.abort();
    while (this.#tasks.size > 0) await Promise.all(this.#tasks);
  }

  #fill(): void {
    if (!this.#started) return;
    for (const lane of this.#lanes) {
      if (lane.reserving || lane.open.signal.aborted || isFull(lane) || this.#isOutranked(lane)) continue;
      this.#track(this.#reserve(lane));
    }
  }

  /**
   * Whether this kind of job should wait. A sidecar that is behind with more urgent jobs for its own tables takes on
   * no more shared work.
   */
  #isOutranked({ name }: Lane): boolean {
    const { tube, priority } = JOB_KINDS[name];
    return (
      tube === "shared" &&
      this.#lanes.some(
        (lane) =>
          JOB_KINDS[lane.name].tube === "own" && JOB_KINDS[lane.name].priority < priority && isFull(lane),
      )
    );
  }

  async #reserve(lane: Lane): Promise<void> {
    const { signal } = lane.open;
    lane.reserving = true;
    const reservation = await this.#queue.reserve(lane.tube, signal);
    // The queue is closed. Leaving `reserving` set stops the lane from asking again.
    if (!reservation && !signal.aborted) return;
    lane.reserving = false;
    if (reservation)
      this.#track(signal.aborted ? this.#giveBack(lane, reservation) : this.#run(lane, reservation));
    this.#fill();
  }

  async #run(lane: Lane, reservation: Reservation): Promise<void> {
    lane.running++;
    try {
      await attempt(lane.name, reservation, this.#context);
      // With the in-memory queue nothing here waits for I/O. Without this pause, a chain of follow-up jobs would keep
      // requests from being served.
      await nextTurn();
    } finally {
      lane.running--;
      this.#fill();
    }
  }

  async #giveBack(lane: Lane, reservation: Reservation): Promise<void> {
    await reservation.release((await reservation.priority()) ?? JOB_KINDS[lane.name].priority, 0);
  }

  #track(work: Promise<void>): void {
    const task: Promise<void> = work
      .catch((err: unknown) => this.#context.log.error({ err }, "The worker failed"))
      .finally(() => this.#tasks.delete(task));
    this.#tasks.add(task);
  }
}

function isFull({ name, running }: Lane): boolean {
  return running >= JOB_KINDS[name].concurrency;
}
