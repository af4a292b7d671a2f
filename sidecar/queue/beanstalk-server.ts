import * as z from "zod";
import type { Command } from "#built/sidecar/queue/fivebeans.cjs";
import type { BeanstalkAddress } from "./address.ts";
import { Connection } from "./beanstalk-connection.ts";
import { QueueUnavailableError, type Reservation } from "./queue.ts";

/** A reserve is renewed this often, which is how an idle consumer learns that its server has gone silent. */
const RESERVE_SECONDS = 5;

const jobStats = z.object({ pri: z.number() });

/** The priority of a job, or null if there is no such job. */
export async function priorityOf(connection: Connection, id: number): Promise<number | null> {
  return jobStats.safeParse((await connection.send("stats_job", id)).values[0]).data?.pri ?? null;
}

/**
 * All of a process's connections to one server. They end together, so that its producers and consumers never
 * stay on different servers. A waiting reserve holds up its connection, and only the connection that reserved a job
 * may settle it, so each reserved job has a connection to itself, which is then kept for the next.
 */
export class Server {
  readonly address: BeanstalkAddress;
  /** For everything that answers at once and belongs to no reservation. */
  readonly control: Connection;
  readonly #onLost: (error: Error) => void;
  readonly #connections = new Set<Connection>();
  /** By the tube that they watch. */
  readonly #idle = new Map<string, Connection[]>();
  #ended: Error | undefined;

  constructor(address: BeanstalkAddress, onLost: (error: Error) => void) {
    this.address = address;
    this.#onLost = onLost;
    this.control = this.#connect();
  }

  /** Rejects if it is aborted while it waits, or if the server is lost. */
  async reserve(tube: string, signal: AbortSignal): Promise<Reservation> {
    const idle = this.#idle.get(tube) ?? [];
    this.#idle.set(tube, idle);
    const kept = idle.pop();
    const connection = kept ?? this.#connect();
    // The protocol has no other way to call off a reserve.
    const drop = (): void => this.#drop(connection);
    signal.addEventListener("abort", drop);
    try {
      if (!kept) {
        await connection.require("watch", tube);
        if (tube !== "default") await connection.require("ignore", "default");
      }
      for (;;) {
        const { refusal, values } = await connection.send("reserve_with_timeout", RESERVE_SECONDS);
        if (!refusal) return this.#reservation(connection, Number(values[0]), String(values[1]), idle);
        // DEADLINE_SOON would mean that this connection holds a job that nobody is doing. Dropping it frees the job.
        if (refusal !== "TIMED_OUT")
          throw new QueueUnavailableError(`beanstalkd answered ${refusal} to reserve.`);
      }
    } catch (error) {
      drop();
      throw error;
    } finally {
      signal.removeEventListener("abort", drop);
    }
  }

  close(reason: Error): void {
    this.#ended ??= reason;
    for (const connection of this.#connections) connection.close(reason);
    this.#connections.clear();
  }

  #reservation(connection: Connection, id: number, body: string, idle: Connection[]): Reservation {
    let held = true;
    const accepts = (command: Command, ...args: number[]): Promise<boolean> =>
      connection.send(command, id, ...args).then(
        ({ refusal }) => !refusal,
        () => false,
      );
    const settle = async (command: Command, ...args: number[]): Promise<boolean> => {
      if (!held) return false;
      held = false;
      const settled = await accepts(command, ...args);
      if (settled) idle.push(connection);
      else this.#drop(connection);
      return settled;
    };
    return {
      body,
      priority: async () => (held ? priorityOf(connection, id).catch(() => null) : null),
      touch: async () => held && accepts("touch"),
      delete: () => settle("destroy"),
      release: (priority, delay) => settle("release", priority, delay),
      bury: (priority) => settle("bury", priority),
    };
  }

  #connect(): Connection {
    if (this.#ended) throw this.#ended;
    const connection = new Connection(this.address, (error) => {
      this.close(error);
      this.#onLost(error);
    });
    this.#connections.add(connection);
    return connection;
  }

  #drop(connection: Connection): void {
    connection.close();
    this.#connections.delete(connection);
  }
}
