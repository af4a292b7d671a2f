import Client, { type Callback, type Command } from "#built/sidecar/queue/fivebeans.cjs";
import { type BeanstalkAddress, formatAddress } from "./address.ts";
import { QueueUnavailableError } from "./queue.ts";

/** A server that takes longer than this over a reply is taken to be gone. */
const REPLY_MS = 2000;

/** Replies after which the connection is still in step, and which the caller must deal with. */
const REFUSALS = [
  "NOT_FOUND",
  "TIMED_OUT",
  "DEADLINE_SOON",
  "BURIED",
  "DRAINING",
  "JOB_TOO_BIG",
  "OUT_OF_MEMORY",
  "UNKNOWN_COMMAND",
] as const;

export interface Reply {
  readonly refusal?: (typeof REFUSALS)[number];
  readonly values: readonly unknown[];
}

/** One fivebeans client, with what it lacks: every request settles, in bounded time, and faults are errors. */
export class Connection {
  readonly #name: string;
  readonly #client: Client;
  readonly #onLost: (error: Error) => void;
  readonly #pending = new Set<(error: Error) => void>();
  #ended: Error | undefined;
  #used: string | undefined;

  /** Requests may be made at once. `onLost` is called if it ends other than by `close`. */
  constructor(address: BeanstalkAddress, onLost: (error: Error) => void) {
    this.#name = formatAddress(address);
    this.#onLost = onLost;
    const client =
      "path" in address ? new Client(undefined, address.path) : new Client(address.host, address.port);
    this.#client = client;
    client.on("error", (error) => this.#lose(`cannot be reached (${error.code ?? error.message})`));
    client.on("close", () => this.#lose("closed the connection"));
    // fivebeans parses inside the socket's listener, where a throw would end the process.
    const parse = client.tryHandlingResponse.bind(client);
    client.tryHandlingResponse = () => {
      try {
        parse();
      } catch {
        this.#lose("sent a reply that cannot be read");
      }
    };
    client.connect();
    client.stream.setNoDelay(true).setKeepAlive(true, 30_000);
  }

  send(command: Command, ...args: (string | number)[]): Promise<Reply> {
    const waitMs = command === "reserve_with_timeout" ? Number(args[0]) * 1000 : 0;
    return this.#request(waitMs, (callback) => this.#client[command](...args, callback));
  }

  /** Sends a command that must succeed. A refusal closes the connection. */
  async require(command: Command, ...args: (string | number)[]): Promise<void> {
    const { refusal } = await this.send(command, ...args);
    if (refusal) throw this.#lose(`answered ${refusal} to ${command}`);
  }

  /** Sends a command that acts on the tube in use, in one packet with the change of tube if that is needed. */
  async sendTo(tube: string, command: Command, ...args: (string | number)[]): Promise<Reply> {
    if (this.#used === tube) return this.send(command, ...args);
    this.#used = tube;
    this.#client.stream.cork();
    const replies = Promise.all([this.require("use", tube), this.send(command, ...args)]);
    this.#client.stream.uncork();
    return (await replies)[1];
  }

  /** fivebeans lacks `reserve-job`. The reply has the form of a reserve's, so we call that and replace what it writes. */
  reserveJob(id: number): Promise<Reply> {
    const { handlers, stream } = this.#client;
    const rewriting = { handlers, stream: { write: () => stream.write(`reserve-job ${id}\r\n`) } };
    return this.#request(0, (callback) => this.#client.reserve_with_timeout.call(rewriting, callback));
  }

  /** The server makes any job that this connection holds ready again. */
  close(
    reason: Error = new QueueUnavailableError(`The connection to beanstalkd at ${this.#name} was closed.`),
  ): void {
    this.#ended ??= reason;
    this.#client.stream.destroy();
    for (const fail of this.#pending) fail(this.#ended);
  }

  #request(waitMs: number, write: (callback: Callback) => void): Promise<Reply> {
    if (this.#ended) return Promise.reject(this.#ended);
    return new Promise((resolve, reject) => {
      // If this process stalled, the reply may have arrived unread. `setImmediate` lets it be read first.
      const giveUp = (): unknown => this.#pending.has(fail) && this.#lose("does not answer");
      const timer = setTimeout(() => setImmediate(giveUp), waitMs + REPLY_MS);
      const finish = (): void => {
        clearTimeout(timer);
        this.#pending.delete(fail);
      };
      const fail = (error: Error): void => {
        finish();
        reject(error);
      };
      this.#pending.add(fail);
      write((word, ...values) => {
        const refusal = REFUSALS.find((known) => known === word);
        // BAD_FORMAT, EXPECTED_CRLF and INTERNAL_ERROR leave no telling which reply answers which request.
        if (word !== null && !refusal) this.#lose(`answered ${JSON.stringify(word.slice(0, 40))}`);
        finish();
        resolve({ refusal, values });
      });
    });
  }

  #lose(what: string): Error {
    if (this.#ended) return this.#ended;
    const error = new QueueUnavailableError(`beanstalkd at ${this.#name} ${what}.`);
    this.close(error);
    this.#onLost(error);
    return error;
  }
}
