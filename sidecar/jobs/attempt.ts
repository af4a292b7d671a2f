import type { Logger } from "pino";
import { describeError } from "../../core/poker/errors.ts";
import { StoreUnavailableError } from "../../core/store/collection.ts";
import { type Job, type JobName, subjectOf } from "../../core/store/commands/job.ts";
import { QueueUnavailableError, type Reservation } from "../queue/queue.ts";
import { JOB_KINDS, parseJob } from "./kinds.ts";

/** How many seconds a job waits when it is a service that failed, and not the job. */
const OUTAGE_DELAY = 1;

interface JobHandler<Work extends Job> {
  /** A job that it returns is its follow-up, and is queued. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a handler with no follow-up returns Promise<void>.
  run(job: Work): Promise<Job | void>;
  /** Called when the job has failed for the last time. */
  buried?(job: Work, error: unknown): Promise<void>;
}

export type JobHandlers = { readonly [Name in JobName]: JobHandler<Extract<Job, { name: Name }>> };

export interface AttemptContext {
  readonly handlers: JobHandlers;
  readonly log: Logger;
  enqueue(job: Job): Promise<void>;
}

/** Runs a job reserved from the tube of `name`, and deletes, releases or buries it. */
export async function attempt(
  name: JobName,
  reservation: Reservation,
  context: AttemptContext,
): Promise<void> {
  const kind = JOB_KINDS[name];
  const job = parseJob(reservation.body);
  if (job?.name !== name) {
    context.log.error({ job: name, bytes: reservation.body.length }, "Buried a job that cannot be read");
    await reservation.bury(kind.priority);
    return;
  }
  const touching = setInterval(() => reservation.touch(), (kind.timeToRun * 1000) / 3);
  try {
    const handler: JobHandler<Job> = context.handlers[name];
    const followUp = await handler.run(job);
    if (followUp) await context.enqueue(followUp);
    await reservation.delete();
  } catch (error) {
    await fail(job, error, reservation, context);
  } finally {
    clearInterval(touching);
  }
}

async function fail(
  job: Job,
  error: unknown,
  reservation: Reservation,
  context: AttemptContext,
): Promise<void> {
  const kind = JOB_KINDS[job.name];
  const log = context.log.child({ job: job.name, match: subjectOf(job) });
  // A job's failures are counted by raising its priority number, which every sidecar can see. The queue's own counts
  // would include releases during outages.
  const priority = (await reservation.priority()) ?? kind.priority;
  const failures = Math.max(priority - kind.priority, 0) + 1;
  if (error instanceof StoreUnavailableError || error instanceof QueueUnavailableError) {
    log.debug({ reason: error.message }, "A job waits for a service to come back");
    await reservation.release(priority, OUTAGE_DELAY);
  } else if (failures < kind.attempts) {
    log.warn({ failures, error: describeError(error) }, "A job failed, and will be tried again");
    await reservation.release(kind.priority + failures, 2 ** (failures - 1));
  } else {
    log.error({ failures, error: describeError(error) }, "A job failed too often, and is buried");
    // The job is buried with its original priority, so that a kick gives it all its attempts again.
    await reservation.bury(kind.priority);
    const handler: JobHandler<Job> = context.handlers[job.name];
    try {
      await handler.buried?.(job, error);
    } catch (fault) {
      log.error({ error: describeError(fault) }, "A job's burial could not be recorded");
    }
  }
}
