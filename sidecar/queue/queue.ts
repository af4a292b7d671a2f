// A work queue with beanstalkd's job states: ready, delayed, reserved and buried.

export interface PutOptions {
  /** The lowest number is the most urgent. */
  readonly priority: number;
  /** Whole seconds for which the job may be reserved, untouched, before it is ready again. */
  readonly timeToRun: number;
  /** Whole seconds until the job is ready. */
  readonly delay?: number;
}

/**
 * A reserved job, which must end in `delete`, `release` or `bury`. Those and `touch` resolve with false if the job
 * is no longer ours, because its time ran out or its server went away. It may then be given out again.
 */
export interface Reservation {
  readonly body: string;
  /** Null if the job is no longer ours. */
  priority(): Promise<number | null>;
  touch(): Promise<boolean>;
  delete(): Promise<boolean>;
  release(priority: number, delay: number): Promise<boolean>;
  bury(priority: number): Promise<boolean>;
}

export interface TubeCounts {
  readonly tube: string;
  readonly ready: number;
  readonly delayed: number;
  readonly reserved: number;
  readonly buried: number;
}

export interface QueuedJob {
  readonly id: number;
  readonly body: string;
}

export interface Queue {
  put(tube: string, body: string, options: PutOptions): Promise<void>;
  /** Waits for the tube's most urgent job, through any outage. Gives null once aborted or closed. */
  reserve(tube: string, signal: AbortSignal): Promise<Reservation | null>;
  /** Every tube that holds jobs or is waited on, and perhaps some that are neither. */
  counts(): Promise<TubeCounts[]>;
  /** In the order of their burial. */
  buried(tube: string): Promise<QueuedJob[]>;
  /** Makes a tube's buried jobs ready, and gives their number. */
  kick(tube: string): Promise<number>;
  /** Deletes all of a tube's jobs that are not reserved, and gives their number. */
  clear(tube: string): Promise<number>;
  close(): Promise<void>;
}

/** The queue cannot take a request just now. A job whose `put` rejects with this may or may not be queued. */
export class QueueUnavailableError extends Error {
  override name = "QueueUnavailableError";
}
