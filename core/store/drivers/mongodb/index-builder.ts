import type { Db } from "mongodb";
import { Client } from "./client.ts";

/**
 * Builds indexes one at a time. A build may take hours, so it has a connection of its own with no deadline, which
 * is closed when none is left. Sending a build again would only leave one more request waiting for it on the server.
 */
export class IndexBuilder {
  readonly #uri: string;
  #client: Client | undefined;
  #last: Promise<unknown> = Promise.resolve();
  #closed = false;

  constructor(uri: string) {
    this.#uri = uri;
  }

  build(collection: string, keys: Record<string, 1 | -1>, options: { sparse?: true } = {}): Promise<unknown> {
    const client = this.#client ?? new Client(this.#uri, { socketTimeoutMS: 0, minPoolSize: 0 });
    this.#client = client;
    if (this.#closed) void client.close();
    const create = (database: Db): Promise<unknown> => {
      // By default a build waits for every member, even one that is down. A standalone refuses the option.
      const quorum = client.deployment === "standalone" ? {} : { commitQuorum: "majority" };
      return database.collection(collection).createIndex(keys, options, quorum);
    };
    const built = this.#last.catch(() => {}).then(() => client.operate(create));
    this.#last = built;
    const closeIfLast = (): void => {
      if (this.#last === built) void this.#disconnect();
    };
    built.then(closeIfLast, closeIfLast);
    return built;
  }

  /** The server goes on with a build that has begun. */
  close(): Promise<void> {
    this.#closed = true;
    return this.#disconnect();
  }

  async #disconnect(): Promise<void> {
    const client = this.#client;
    this.#client = undefined;
    await client?.close();
  }
}
