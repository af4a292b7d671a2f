import type { Logger } from "pino";
import * as z from "zod";
import { type BeanstalkAddress, formatAddress } from "./address.ts";
import type { Connection, Reply } from "./beanstalk-connection.ts";
import { Failover } from "./beanstalk-failover.ts";
import { priorityOf } from "./beanstalk-server.ts";
import {
  type PutOptions,
  type Queue,
  type QueuedJob,
  QueueUnavailableError,
  type Reservation,
  type TubeCounts,
} from "./queue.ts";

/** The protocol's rule, which also keeps a name from being read as more of a command. */
const TUBE_NAME = /^(?!-)[\w+/;.$()-]{1,200}$/;

// YAML makes a number of a name that looks like one.
const tubeNames = z.array(z.coerce.string());
const tubeStats = z.object({
  "current-jobs-ready": z.number(),
  "current-jobs-delayed": z.number(),
  "current-jobs-reserved": z.number(),
  "current-jobs-buried": z.number(),
});

/** The queue on beanstalkd. It connects at first use, and again whenever it has to. */
export class BeanstalkQueue implements Queue {
  readonly #failover: Failover;
  /** For each `reserve` that is waiting to retry, the function that wakes it. */
  readonly #sleepers = new Set<() => void>();
  #closed = false;

  constructor(addresses: readonly BeanstalkAddress[], log: Logger) {
    this.#failover = new Failover(addresses, log);
  }

  async put(tube: string, body: string, { priority, timeToRun, delay = 0 }: PutOptions): Promise<void> {
    checkTube(tube);
    const server = await this.#failover.server();
    const { refusal } = await server.control.sendTo(tube, "put", priority, delay, timeToRun, body);
    if (!refusal) return;
    const name = `beanstalkd at ${formatAddress(server.address)}`;
    if (refusal === "JOB_TOO_BIG") {
      throw new Error(
        `A job of ${Buffer.byteLength(body)} bytes is too big for ${name}. Raise its -z limit.`,
      );
    }
    // A reply of BURIED to a put also means that the server ran out of memory.
    const fault = refusal === "DRAINING" ? "is draining" : `has no room (${refusal})`;
    const error = new QueueUnavailableError(`${name} ${fault}, and takes no new jobs.`);
    this.#failover.leave(server, error);
    throw error;
  }

  async reserve(tube: string, signal: AbortSignal): Promise<Reservation | null> {
    checkTube(tube);
    const wanted = (): boolean => !this.#closed && !signal.aborted;
    while (wanted()) {
      try {
        const server = await this.#failover.server();
        if (wanted()) return await server.reserve(tube, signal);
      } catch (error) {
        if (!(error instanceof QueueUnavailableError)) throw error;
        if (wanted()) await this.#sleep(this.#failover.retryMs, signal);
      }
    }
    return null;
  }

  async counts(): Promise<TubeCounts[]> {
    const { control } = await this.#failover.server();
    const tubes = tubeNames.parse(accepted(await control.send("list_tubes"))[0]);
    return Promise.all(tubes.filter((tube) => TUBE_NAME.test(tube)).map((tube) => countsOf(control, tube)));
  }

  /**
   * beanstalkd shows only the first buried job, so each is reserved and buried again, which brings up the next and
   * in the end restores their order. Before 1.12 it cannot reserve a buried job, and only the first is listed.
   */
  async buried(tube: string): Promise<QueuedJob[]> {
    checkTube(tube);
    const { control } = await this.#failover.server();
    const jobs = new Map<number, QueuedJob>();
    for (;;) {
      const first = await control.sendTo(tube, "peek_buried");
      if (first.refusal === "NOT_FOUND") break;
      const [number, body] = accepted(first);
      const id = Number(number);
      if (jobs.has(id)) break;
      jobs.set(id, { id, body: String(body) });
      const priority = await priorityOf(control, id);
      // These are sent together. If we stopped between them, the reserved job would become ready and run again.
      if (priority !== null) await Promise.all([control.reserveJob(id), control.send("bury", id, priority)]);
    }
    return [...jobs.values()];
  }

  async kick(tube: string): Promise<number> {
    checkTube(tube);
    const { control } = await this.#failover.server();
    const { buried } = await countsOf(control, tube);
    // With none buried, beanstalkd would kick delayed jobs instead.
    return buried === 0 ? 0 : Number(accepted(await control.sendTo(tube, "kick", buried))[0]);
  }

  async clear(tube: string): Promise<number> {
    checkTube(tube);
    const { control } = await this.#failover.server();
    let cleared = 0;
    for (const peek of ["peek_delayed", "peek_ready", "peek_buried"] as const) {
      for (;;) {
        const first = await control.sendTo(tube, peek);
        if (first.refusal === "NOT_FOUND") break;
        if (!(await control.send("destroy", Number(accepted(first)[0]))).refusal) cleared++;
      }
    }
    return cleared;
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#failover.close();
    for (const wake of this.#sleepers) wake();
  }

  #sleep(ms: number, signal: AbortSignal): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        this.#sleepers.delete(wake);
        signal.removeEventListener("abort", wake);
        resolve();
      };
      const timer = setTimeout(wake, ms);
      this.#sleepers.add(wake);
      signal.addEventListener("abort", wake);
    });
  }
}

async function countsOf(connection: Connection, tube: string): Promise<TubeCounts> {
  const reply = await connection.send("stats_tube", tube);
  // A tube ceases to exist when it is empty and unwatched.
  if (reply.refusal === "NOT_FOUND") return { tube, ready: 0, delayed: 0, reserved: 0, buried: 0 };
  const stats = tubeStats.parse(accepted(reply)[0]);
  return {
    tube,
    ready: stats["current-jobs-ready"],
    delayed: stats["current-jobs-delayed"],
    reserved: stats["current-jobs-reserved"],
    buried: stats["current-jobs-buried"],
  };
}

function accepted({ refusal, values }: Reply): readonly unknown[] {
  if (refusal) throw new QueueUnavailableError(`beanstalkd answered ${refusal}.`);
  return values;
}

function checkTube(tube: string): void {
  if (!TUBE_NAME.test(tube)) throw new Error(`${JSON.stringify(tube)} cannot be the name of a tube.`);
}
