// The commands that the driver sends for our subset, answered from an embedded store.

import { BSON } from "mongodb";
import { DUPLICATE_KEY, isDuplicateKey } from "../../../core/store/collection.ts";

const BATCH_LENGTH = 1000;

const HELLO = {
  ismaster: true,
  isWritablePrimary: true,
  helloOk: true,
  minWireVersion: 0,
  // The wire version of MongoDB 4.4, the oldest that we support, so every test shows that the driver accepts it.
  maxWireVersion: 9,
  maxBsonObjectSize: 16 << 20,
  maxMessageSizeBytes: 48_000_000,
  maxWriteBatchSize: 100_000,
  logicalSessionTimeoutMinutes: 30,
};

/** Gives the function that answers a command. */
export function answerFrom(database) {
  const cursors = new Map();
  let lastCursor = 0;

  function batch(key, ns, documents) {
    const rest = documents.splice(BATCH_LENGTH);
    const id = rest.length > 0 ? ++lastCursor : 0;
    if (id !== 0) cursors.set(id, rest);
    return { cursor: { id: BSON.Long.fromNumber(id), ns, [key]: documents } };
  }

  const commands = {
    hello: () => HELLO,
    ismaster: () => HELLO,
    ping: () => ({}),
    endSessions: () => ({}),
    killCursors: () => ({}),
    async createIndexes({ indexes }, collection) {
      for (const { key } of indexes) await collection().createIndex(key);
      return {};
    },
    async insert({ documents }, collection) {
      const writeErrors = [];
      for (const [index, document] of documents.entries()) {
        try {
          await collection().insertOne(document);
        } catch (error) {
          if (!isDuplicateKey(error)) throw error;
          writeErrors.push({ index, code: DUPLICATE_KEY, errmsg: error.message });
        }
      }
      return { n: documents.length - writeErrors.length, ...(writeErrors.length > 0 && { writeErrors }) };
    },
    async find({ filter, sort, skip, limit, projection }, collection, ns) {
      return batch(
        "firstBatch",
        ns,
        await collection().find(filter, { sort, skip, limit, projection }).toArray(),
      );
    },
    getMore({ getMore, collection, $db }) {
      const documents = cursors.get(Number(getMore));
      cursors.delete(Number(getMore));
      return batch("nextBatch", `${$db}.${collection}`, documents);
    },
    // The only pipeline supported is the one that `countDocuments` sends.
    async aggregate({ pipeline }, collection, ns) {
      const n = await collection().countDocuments(pipeline[0].$match);
      return batch("firstBatch", ns, n > 0 ? [{ _id: 1, n }] : []);
    },
    async update({ updates: [{ q, u, multi, upsert }] }, collection) {
      const { matchedCount: n } = await collection()[multi ? "updateMany" : "updateOne"](q, u, { upsert });
      if (upsert && n === 0) return { n: 1, nModified: 0, upserted: [{ index: 0, _id: q._id }] };
      return { n, nModified: n };
    },
    async findAndModify({ query, update, upsert }, collection) {
      return { value: await collection().findOneAndUpdate(query, update, { upsert }) };
    },
    async delete({ deletes: [{ q }] }, collection) {
      return { n: (await collection().deleteMany(q)).deletedCount };
    },
  };

  return async (command) => {
    const [name] = Object.keys(command);
    if (!Object.hasOwn(commands, name)) return { ok: 0, code: 59, errmsg: `no such command: '${name}'` };
    const ns = `${command.$db}.${command[name]}`;
    try {
      return { ...(await commands[name](command, () => database.collection(ns), ns)), ok: 1 };
    } catch (error) {
      return { ok: 0, code: 2, errmsg: error.message };
    }
  };
}
