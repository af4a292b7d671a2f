import type { Logger } from "pino";
import { type BeanstalkAddress, formatAddress } from "./address.ts";
import { Server } from "./beanstalk-server.ts";
import { QueueUnavailableError } from "./queue.ts";

const FIRST_RETRY_MS = 50;
const LONGEST_RETRY_MS = 2000;

/** Keeps a process on one of several servers: the first that answers, for as long as it goes on answering. */
export class Failover {
  #addresses: readonly BeanstalkAddress[];
  readonly #log: Logger;
  /** The one in use, or being tried. */
  #server: Server | undefined;
  /** Stays rejected through the back-off, so that callers are refused at once. */
  #connecting: Promise<Server> | undefined;
  #retryAt = Number.POSITIVE_INFINITY;
  #failures = 0;
  #closed: Error | undefined;

  constructor(addresses: readonly BeanstalkAddress[], log: Logger) {
    this.#addresses = addresses;
    this.#log = log;
  }

  /** How long to wait after a failure before asking for `server` again. */
  get retryMs(): number {
    return Math.max(Number.isFinite(this.#retryAt) ? this.#retryAt - performance.now() : 0, FIRST_RETRY_MS);
  }

  server(): Promise<Server> {
    if (this.#closed) return Promise.reject(this.#closed);
    if (!this.#connecting || performance.now() >= this.#retryAt) this.#connecting = this.#connect();
    return this.#connecting;
  }

  /** Gives up a server that answers but takes no jobs, if there is another. It goes to the end of the list. */
  leave(server: Server, reason: Error): void {
    if (this.#addresses.length === 1 || server !== this.#server) return;
    this.#addresses = [...this.#addresses.filter((address) => address !== server.address), server.address];
    server.close(reason);
    this.#forget(reason);
  }

  close(): void {
    this.#closed ??= new QueueUnavailableError("The queue has been closed.");
    this.#server?.close(this.#closed);
  }

  async #connect(): Promise<Server> {
    this.#retryAt = Number.POSITIVE_INFINITY;
    const faults: string[] = [];
    for (const address of this.#addresses) {
      let inUse = false;
      const server = new Server(address, (error) => inUse && this.#forget(error));
      this.#server = server;
      try {
        await server.control.require("use", "default");
        inUse = true;
        this.#failures = 0;
        this.#log.info({ server: formatAddress(address) }, "Connected to beanstalkd");
        return server;
      } catch (error) {
        if (this.#closed) throw this.#closed;
        faults.push(error instanceof Error ? error.message : String(error));
      }
    }
    const backOff = Math.min(FIRST_RETRY_MS * 2 ** this.#failures, LONGEST_RETRY_MS);
    // Jitter keeps sidecars that lost a server together from coming back together.
    this.#retryAt = performance.now() + backOff * (0.75 + Math.random() / 4);
    const error = new QueueUnavailableError(faults.join(" "));
    if (this.#failures++ === 0) this.#log.warn({ reason: error.message }, "No beanstalkd answers");
    throw error;
  }

  #forget(reason: Error): void {
    this.#server = undefined;
    this.#connecting = undefined;
    this.#log.warn({ reason: reason.message }, "Lost beanstalkd");
  }
}
