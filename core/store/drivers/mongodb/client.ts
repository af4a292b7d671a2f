import { type Db, MongoClient, type MongoClientOptions } from "mongodb";
import { StoreUnavailableError } from "../../collection.ts";
import { isOutage, MongoUriError, withoutSecrets, worstOfBatch } from "./errors.ts";

const DEFAULT_DATABASE = "acpc-poker";

/** The driver's own would keep a page waiting for half a minute, or for ever on a silent network. */
const DEFAULTS = {
  appName: "acpc-poker",
  serverSelectionTimeoutMS: 2000,
  connectTimeoutMS: 2000,
  socketTimeoutMS: 3000,
  waitQueueTimeoutMS: 3000,
  // Only a failed heartbeat clears the pool of connections that have died in silence.
  heartbeatFrequencyMS: 3000,
  // What a person has been shown must outlast an election. Before 5.0 the server's default is the primary alone.
  w: "majority",
  // Without this, a page could show a write that an election then undoes.
  readConcernLevel: "majority",
} as const satisfies MongoClientOptions;

export type Deployment = "standalone" | "replica set" | "sharded";

/** The driver's client. It connects at first use, gives each operation a deadline, and says which errors are outages. */
export class Client {
  readonly #uri: string;
  readonly #client: MongoClient;
  readonly #database: Db;
  readonly #deadlineMs: number;
  #connecting: Promise<unknown> | undefined;
  #closed = false;
  #deployment: Deployment = "standalone";

  /** Throws if the URI is malformed. `overrides` replace both our defaults and the URI's options. */
  constructor(uri: string, overrides: MongoClientOptions = {}) {
    this.#uri = uri;
    this.#client = makeClient(uri, overrides);
    // With no database in the URI the driver falls back on "test".
    this.#database = this.#client.db(/^[^/]*\/\/[^/?]*\/[^?]/.test(uri) ? undefined : DEFAULT_DATABASE);
    const { serverSelectionTimeoutMS, socketTimeoutMS } = this.#client.options;
    this.#deadlineMs = socketTimeoutMS === 0 ? 2 ** 31 - 1 : serverSelectionTimeoutMS + socketTimeoutMS;
    this.#client.on("serverDescriptionChanged", ({ newDescription: { type, setName } }) => {
      if (type === "Mongos") this.#deployment = "sharded";
      else if (setName) this.#deployment = "replica set";
    });
    // The driver does not monitor the servers behind a load balancer, which are always `mongos`.
    if (this.#client.options.loadBalanced) this.#deployment = "sharded";
  }

  /** It is known by the time that any work is run. */
  get deployment(): Deployment {
    return this.#deployment;
  }

  get socketTimeoutMs(): number {
    return this.#client.options.socketTimeoutMS;
  }

  /** `work` calls `progress` when a part of a long answer has come, which starts its deadline again. */
  async operate<Result>(work: (database: Db, progress: () => void) => Promise<Result>): Promise<Result> {
    try {
      await this.#connect();
      return await within(this.#deadlineMs, (progress) => work(this.#database, progress));
    } catch (thrown) {
      const error = worstOfBatch(thrown);
      if (!isOutage(error)) throw error;
      throw new StoreUnavailableError(
        `MongoDB is unavailable (${withoutSecrets(error.message, this.#uri)}).`,
      );
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#connecting?.catch(() => {});
    await this.#client.close();
  }

  /** The driver connects by itself too, but never again if its first try fails. */
  #connect(): Promise<unknown> {
    if (this.#closed) throw new StoreUnavailableError("The store has been closed.");
    this.#connecting ??= this.#client.connect().catch((error: unknown) => {
      this.#connecting = undefined;
      throw error;
    });
    return this.#connecting;
  }
}

/** The driver never settles an operation whose socket closes just as it is written to, whatever its own timeouts. */
function within<Result>(ms: number, operate: (progress: () => void) => Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(
      () => reject(new StoreUnavailableError("MongoDB is unavailable (no answer).")),
      ms,
    );
    operate(() => timer.refresh())
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}

function makeClient(uri: string, overrides: MongoClientOptions): MongoClient {
  // The driver lets its options override the URI's, and the operator is to have the last word.
  const given = new Set([...new URLSearchParams(uri.split("?")[1]).keys()].map((key) => key.toLowerCase()));
  // A write that waits for less than a majority could not be read back from one.
  if (given.has("w") && !/[?&]w=majority(&|$)/i.test(uri)) given.add("readconcernlevel");
  const defaults = Object.entries(DEFAULTS).filter(([key]) => !given.has(key.toLowerCase()));
  try {
    return new MongoClient(uri, { ...Object.fromEntries(defaults), ...overrides, ignoreUndefined: true });
  } catch (error) {
    const reason = withoutSecrets(error instanceof Error ? error.message : String(error), uri);
    throw new MongoUriError(`The MongoDB URI is not valid (${reason}).`);
  }
}
