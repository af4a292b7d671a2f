import type { Collection as DriverCollection, FindCursor } from "mongodb";
import * as z from "zod";
import { type Collection, checkFilter, type Database, type Filter, type Stored } from "../../collection.ts";
import { Client } from "./client.ts";
import { MongoInboxes } from "./inboxes.ts";
import { IndexBuilder } from "./index-builder.ts";
import { batchInserts } from "./insert-batcher.ts";

/** A query's answer comes in batches of this many documents, each with a deadline of its own. */
const BATCH_SIZE = 500;

const byIds = z.strictObject({ _id: z.strictObject({ $in: z.array(z.string()).min(1) }) });

type Fields = Readonly<Record<string, unknown>>;

/** Throws at once if the URI is malformed, and connects at first use. */
export function connectMongo(uri: string): Database {
  const client = new Client(uri);
  const indexes = new IndexBuilder(uri);

  function collection<Document extends Stored>(name: string): Collection<Document>;
  function collection(name: string): unknown {
    return narrow(client, indexes, name);
  }

  return {
    inboxes: new MongoInboxes((work) => client.operate(work), client.socketTimeoutMs),
    collection,
    // Nothing but a write shows that writes are not blocked, and that a majority takes them.
    checkWritable: () =>
      collection("meta").updateOne({ _id: "health" }, { $currentDate: { at: true } }, { upsert: true }),
    close: async () => void (await Promise.all([client.close(), indexes.close()])),
  };
}

/** Options are copied because the driver writes to them, as it would to a document without an `_id`. */
function narrow(
  client: Client,
  indexes: IndexBuilder,
  name: string,
): Record<Exclude<keyof Collection<Stored>, "findKept">, unknown> {
  let target: DriverCollection | undefined;

  async function run<Result>(
    work: (collection: DriverCollection, progress: () => void) => Promise<Result>,
    filter: Filter = {},
  ): Promise<Result> {
    checkFilter(filter);
    return client.operate((database, progress) => {
      target ??= database.collection(name);
      return work(target, progress);
    });
  }

  /** `mongos` sends one update of many documents to every shard, but each of a batch of updates only to its own. */
  function updateMany(c: DriverCollection, filter: Filter, update: Fields): Promise<unknown> {
    const ids = client.deployment === "sharded" ? byIds.safeParse(filter).data?._id.$in : undefined;
    if (ids === undefined) return c.updateMany(filter, withoutEmpty(update));
    return updateEach(
      c,
      [...new Set(ids)].map((_id) => [_id, update]),
    );
  }

  const insert = batchInserts((documents: Fields[]) =>
    run((c) => c.insertMany(documents, { ordered: false })),
  );

  return {
    insertOne: (document: Fields) => insert([document]),
    insertMany: insert,
    findOne: (filter: Filter) => run((c) => c.findOne(filter), filter),
    find: (filter: Filter, options?: Fields) => ({
      toArray: () =>
        run(
          (c, progress) => readAll(c.find(filter, { ...options, batchSize: BATCH_SIZE }), progress),
          filter,
        ),
    }),
    countDocuments: (filter: Filter) => run((c) => c.countDocuments(filter), filter),
    updateOne: (filter: Filter, update: Fields, options?: Fields) =>
      run((c) => c.updateOne(filter, withoutEmpty(update), { ...options }), filter),
    updateMany: (filter: Filter, update: Fields) => run((c) => updateMany(c, filter, update), filter),
    updateEach: async (updates: ReadonlyMap<string, Fields>) =>
      updates.size > 0 && run((c) => updateEach(c, [...updates])),
    findOneAndUpdate: (filter: Filter, update: Fields, options: Fields) =>
      run((c) => c.findOneAndUpdate(filter, withoutEmpty(update), { ...options }), filter),
    deleteMany: (filter: Filter) => run((c) => c.deleteMany(filter), filter),
    createIndex: (keys: Record<string, 1 | -1>, options?: Fields) => indexes.build(name, keys, options),
  };
}

function updateEach(collection: DriverCollection, updates: [string, Fields][]): Promise<unknown> {
  const writes = updates.map(([_id, update]) => {
    const filter: Filter = { _id };
    return { updateOne: { filter, update: withoutEmpty(update) } };
  });
  return collection.bulkWrite(writes, { ordered: false });
}

async function readAll(cursor: FindCursor, progress: () => void): Promise<unknown[]> {
  const documents: unknown[] = [];
  while (await cursor.hasNext()) {
    documents.push(...cursor.readBufferedDocuments());
    progress();
  }
  return documents;
}

/** The server refuses an update with no operator, so one with no fields gets an operator that does nothing. */
function withoutEmpty(update: Fields): Record<string, unknown> {
  const used = Object.entries(update).filter(([, fields]) =>
    Object.values(fields ?? {}).some((value) => value !== undefined),
  );
  return used.length > 0 ? Object.fromEntries(used) : { $unset: { _none: true } };
}
