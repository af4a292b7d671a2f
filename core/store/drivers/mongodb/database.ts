import {
  type Collection as DriverCollection,
  type FindCursor,
  MongoClient,
  type MongoClientOptions,
} from "mongodb";
import {
  type Collection,
  checkFilter,
  type Database,
  type Filter,
  type Stored,
  StoreUnavailableError,
} from "../../collection.ts";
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

/** A query's answer comes in batches of this many documents, each with a deadline of its own. */
const BATCH_SIZE = 500;

/** `work` calls `progress` when a part of a long answer has come, which starts its deadline again. */
type Run = <Result>(
  work: (collection: DriverCollection, progress: () => void) => Promise<Result>,
  filter?: Filter,
) => Promise<Result>;

/** Throws at once if the URI is malformed, and connects at first use. */
export function connectMongo(uri: string): Database {
  const client = makeClient(uri);
  // With no database in the URI the driver falls back on "test".
  const database = client.db(/^[^/]*\/\/[^/?]*\/[^?]/.test(uri) ? undefined : DEFAULT_DATABASE);
  const { serverSelectionTimeoutMS, socketTimeoutMS } = client.options;
  const deadlineMs = socketTimeoutMS === 0 ? 2 ** 31 - 1 : serverSelectionTimeoutMS + socketTimeoutMS;
  let connecting: Promise<unknown> | undefined;
  let closed = false;

  /** The driver connects by itself too, but never again if its first try fails. */
  function connect(): Promise<unknown> {
    if (closed) throw new StoreUnavailableError("The store has been closed.");
    connecting ??= client.connect().catch((error: unknown) => {
      connecting = undefined;
      throw error;
    });
    return connecting;
  }

  function collection<Document extends Stored>(name: string): Collection<Document>;
  function collection(name: string): unknown {
    const target = database.collection(name);
    return narrow(async (work, filter = {}) => {
      checkFilter(filter);
      try {
        await connect();
        return await within(deadlineMs, (progress) => work(target, progress));
      } catch (thrown) {
        const error = worstOfBatch(thrown);
        if (!isOutage(error)) throw error;
        throw new StoreUnavailableError(`MongoDB is unavailable (${withoutSecrets(error.message, uri)}).`);
      }
    });
  }

  async function close(): Promise<void> {
    closed = true;
    await connecting?.catch(() => {});
    await client.close();
  }

  return { shared: true, collection, close };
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

function makeClient(uri: string): MongoClient {
  // The driver lets its options override the URI's, and the operator is to have the last word.
  const given = new Set([...new URLSearchParams(uri.split("?")[1]).keys()].map((key) => key.toLowerCase()));
  // A write that waits for less than a majority could not be read back from one.
  if (given.has("w") && !/[?&]w=majority(&|$)/i.test(uri)) given.add("readconcernlevel");
  const defaults = Object.entries(DEFAULTS).filter(([key]) => !given.has(key.toLowerCase()));
  try {
    return new MongoClient(uri, { ...Object.fromEntries(defaults), ignoreUndefined: true });
  } catch (error) {
    const reason = withoutSecrets(error instanceof Error ? error.message : String(error), uri);
    throw new MongoUriError(`The MongoDB URI is not valid (${reason}).`);
  }
}

/** Options are copied because the driver writes to them, as it would to a document without an `_id`. */
function narrow(run: Run): Record<Exclude<keyof Collection<Stored>, "findKept">, unknown> {
  type Options = Readonly<Record<string, unknown>>;
  return {
    insertOne: (document: Options) => run((c) => c.insertOne(document)),
    insertMany: (documents: Options[], options: Options) =>
      run((c) => c.insertMany(documents, { ...options })),
    findOne: (filter: Filter) => run((c) => c.findOne(filter), filter),
    find: (filter: Filter, options?: Options) => ({
      toArray: () =>
        run(
          (c, progress) => readAll(c.find(filter, { ...options, batchSize: BATCH_SIZE }), progress),
          filter,
        ),
    }),
    countDocuments: (filter: Filter) => run((c) => c.countDocuments(filter), filter),
    updateOne: (filter: Filter, update: Options, options?: Options) =>
      run((c) => c.updateOne(filter, withoutEmpty(update), { ...options }), filter),
    updateMany: (filter: Filter, update: Options) =>
      run((c) => c.updateMany(filter, withoutEmpty(update)), filter),
    findOneAndUpdate: (filter: Filter, update: Options, options: Options) =>
      run((c) => c.findOneAndUpdate(filter, withoutEmpty(update), { ...options }), filter),
    deleteMany: (filter: Filter) => run((c) => c.deleteMany(filter), filter),
    createIndex: (keys: Record<string, 1 | -1>, options?: Options) =>
      run((c) => c.createIndex(keys, { ...options })),
  };
}

async function readAll(cursor: FindCursor, progress: () => void): Promise<unknown[]> {
  const documents: unknown[] = [];
  while (await cursor.hasNext()) {
    documents.push(...cursor.readBufferedDocuments());
    progress();
  }
  return documents;
}

/** MongoDB 4.4 refuses an operator with no fields, such as `$set: {}`. An update needs one, so it gets one that does nothing. */
function withoutEmpty(update: Readonly<Record<string, unknown>>): Record<string, unknown> {
  const used = Object.entries(update).filter(([, fields]) =>
    Object.values(fields ?? {}).some((value) => value !== undefined),
  );
  return used.length > 0 ? Object.fromEntries(used) : { $unset: { _none: true } };
}
