import { Collection, MongoServerError } from "mongodb";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { insertMissing, StoreUnavailableError } from "../../core/store/collection.ts";
import { connectMongo } from "../../core/store/drivers/mongodb/database.ts";
import { isOutage } from "../../core/store/drivers/mongodb/errors.ts";
import { openStore } from "../../core/store/store.ts";
import { freePort } from "../support/loopback-server.ts";
import { newDatabase, profiled, startMongod } from "../support/mongodb.ts";
import { mongodPath } from "../support/tools.ts";

function open(uri, finished = onTestFinished) {
  const database = connectMongo(uri);
  finished(() => database.close());
  return database.collection("things");
}

function everyOperation(things) {
  const set = { $set: { n: 1 } };
  return [
    things.insertOne({ _id: "x" }),
    things.insertMany([{ _id: "y" }], { ordered: false }),
    things.findOne({ _id: "a" }),
    things.find({}).toArray(),
    things.countDocuments({}),
    things.updateOne({ _id: "x" }, set),
    things.updateMany({ _id: "x" }, set),
    things.updateEach(new Map([["x", set]])),
    things.findOneAndUpdate({ _id: "x" }, set, { returnDocument: "after" }),
    things.deleteMany({ _id: "x" }),
    things.createIndex({ n: 1 }),
  ];
}

describe.skipIf(!mongodPath)("on a real server", () => {
  let server;
  beforeAll(async () => {
    server = await startMongod();
  });
  afterAll(() => server.close());

  async function fresh(finished = onTestFinished) {
    const mongo = await newDatabase(server);
    finished(mongo.close);
    return mongo;
  }

  /** Has the server answer every insert as `failure` says, until the test ends or this is called again. */
  async function failInserts(failure) {
    const data = { failCommands: ["insert"], ...failure };
    await server.admin({ configureFailPoint: "failCommand", mode: "alwaysOn", data });
    onTestFinished(() => server.admin({ configureFailPoint: "failCommand", mode: "off" }));
  }

  describe.concurrent.each(["reset", "silent"])("when the network is %s", (how) => {
    test.for(["before", "after"])(
      "%s the first query, all are refused until it is back",
      async (when, context) => {
        const mongo = await fresh(context.onTestFinished);
        const things = open(mongo.uri, context.onTestFinished);
        if (when === "after") await Promise.all(everyOperation(things));
        mongo.cutOff(how);
        for (const { reason } of await Promise.allSettled(everyOperation(things))) {
          context.expect(reason).toBeInstanceOf(StoreUnavailableError);
        }
        mongo.restore();
        await context.expect.poll(() => things.countDocuments({ _id: "none" }), { timeout: 30_000 }).toBe(0);
      },
    );
  });

  test("it asks nothing of the server until it is used, and then one query an operation", async () => {
    const mongo = await fresh();
    const operations = await profiled(mongo.database, async () => {
      const things = open(mongo.uri);
      await things.insertOne({ _id: "a" });
      await things.findOne({ _id: "a" });
    });
    expect(operations.map(({ op }) => op)).toEqual(["insert", "query"]);
  });

  test.each([
    ["", "acpc-poker", "majority", { level: "majority" }],
    ["/?retryWrites=false", "acpc-poker", "majority", { level: "majority" }],
    ["/?w=majority", "acpc-poker", "majority", { level: "majority" }],
    ["/?readConcernLevel=local", "acpc-poker", "majority", { level: "local" }],
    ["/test?W=1", "test", 1, undefined],
  ])("the URI's ending %j gives the database %s and its concerns", async (ending, name, w, readConcern) => {
    const [insert, find] = await profiled(server.client.db(name), async () => {
      const things = open(`mongodb://${server.address}${ending}`);
      await things.insertOne({ _id: ending });
      await things.find({ _id: "a" }).toArray();
    });
    expect(insert.command.writeConcern).toEqual({ w });
    expect(find.command.readConcern).toEqual(readConcern);
  });

  test.each([
    ["NotWritablePrimary", { errorCode: 10107 }, true],
    ["UserWritesBlocked", { errorCode: 371 }, true],
    ["OutOfDiskSpace", { errorCode: 14031 }, true],
    ["TemporarilyUnavailable", { errorCode: 365 }, true],
    ["IngressRequestRateLimitExceeded", { errorCode: 462 }, true],
    ["FailedToSatisfyReadPreference, for a shard that is down", { errorCode: 133 }, true],
    ["Interrupted, after killOp", { errorCode: 11601 }, true],
    [
      "a late majority",
      { writeConcernError: { code: 64, errmsg: "waiting for replication timed out" } },
      true,
    ],
    ["a new error that may be retried", { errorCode: 9999, errorLabels: ["RetryableError"] }, true],
    ["a new error of overload", { errorCode: 9999, errorLabels: ["SystemOverloadedError"] }, true],
    ["Unauthorized", { errorCode: 13 }, false],
    ["BadValue", { errorCode: 2 }, false],
  ])("whether %s is an outage", async (_, failure, outage) => {
    const things = open(`${(await fresh()).uri}&heartbeatFrequencyMS=500`);
    await failInserts(failure);
    for (const insert of [
      () => things.insertOne({ _id: "a" }),
      () => things.insertMany([{ _id: "b" }], {}),
    ]) {
      await expect(insert()).rejects.toSatisfy((error) => error instanceof StoreUnavailableError === outage);
    }
  });

  test("a duplicate does not hide a worse failure in the same batch", async () => {
    const mongo = await fresh();
    await mongo.database.createCollection("things", { validator: { _id: { $ne: "invalid" } } });
    const things = open(mongo.uri);
    await things.insertOne({ _id: "a" });
    const insert = (_id) => insertMissing(things, [{ _id: "a" }, { _id }]);
    await expect(insert("invalid")).rejects.toThrow(/^Document failed validation/);

    // No server can be made to run out of disk in the middle of a batch, so its reply is given that code here.
    const { insertMany } = Collection.prototype;
    vi.spyOn(Collection.prototype, "insertMany").mockImplementationOnce(function (...args) {
      return insertMany.apply(this, args).catch((error) => {
        Object.assign(error.result.getWriteErrors()[1].err, { code: 14031, errmsg: "out of disk" });
        throw error;
      });
    });
    await expect(insert("invalid")).rejects.toThrow(/unavailable.*out of disk/);

    await failInserts({ writeConcernError: { code: 64, errmsg: "not replicated" } });
    await expect(insert("b")).rejects.toThrow(/unavailable.*not replicated/);
  });

  test("an operation that the driver never settles is refused like any other in an outage", async () => {
    const things = open(`${(await fresh()).uri}&socketTimeoutMS=500`);
    vi.spyOn(Collection.prototype, "findOne").mockReturnValueOnce(new Promise(() => {}));
    await expect(things.findOne({ _id: "a" })).rejects.toBeInstanceOf(StoreUnavailableError);
  });

  test("a store is used while an index takes longer than any deadline, and asks for that index once", async () => {
    const mongo = await fresh();
    await mongo.database.collection("hands").insertOne({ _id: "stored before the index" });
    const holdBuilds = (mode) => server.admin({ configureFailPoint: "hangAfterStartingIndexBuild", mode });
    await holdBuilds("alwaysOn");
    onTestFinished(() => holdBuilds("off"));
    const notes = [];
    const log = { info: (note) => notes.push(note), error: (fault) => notes.push(fault) };
    const uri = `${mongo.uri}&socketTimeoutMS=1000&serverSelectionTimeoutMS=1000`;
    const store = await openStore(connectMongo(uri), { log });
    onTestFinished(() => store.close());
    expect(notes).toEqual([expect.stringContaining("still building indexes")]);
    await expect.poll(() => store.hands.countDocuments({})).toBe(1);

    const waits = async () =>
      (await server.admin({ currentOp: 1, appName: "acpc-poker", "command.createIndexes": "hands" })).inprog;
    await expect.poll(async () => (await waits())[0]?.secs_running > 3).toBe(true);
    expect(await waits()).toHaveLength(1);
    await holdBuilds("off");
    await expect.poll(() => notes.at(-1)).toBe("MongoDB has built the indexes");
    expect(await mongo.database.collection("hands").indexExists("match_1_pot_-1_index_1")).toBe(true);
  });
});

test.each([
  ["you are over your space quota, using 512 MB of 512 MB", true],
  ["bad auth : authentication failed", false],
  ["user is not allowed to do action [insert] on [acpc-poker.matches]", false],
])("Atlas's error %j is an outage: %s", (message, outage) => {
  expect(isOutage(new MongoServerError({ code: 8000, codeName: "AtlasError", message }))).toBe(outage);
});

test("a refused connection is reported without the password", async () => {
  const things = open(`mongodb://user:hunter2@127.0.0.1:${await freePort()}/`);
  const error = await things.findOne({ _id: "a" }).catch((reason) => reason);
  expect(error).toBeInstanceOf(StoreUnavailableError);
  expect(error.message).toContain("ECONNREFUSED");
  expect(error.stack).not.toContain("hunter2");
});

test.each([
  "http://user:hunter2@localhost",
  "mongodb://user:hunter2@",
  "mongodb://user:hunter2/x@localhost",
  "mongodb://user:hunter2@localhost:port",
  "mongodb://user:hunter2@localhost/?nonsense=1",
])("the malformed URI %s is refused at once, without the password", (uri) => {
  expect(() => connectMongo(uri)).toThrow(/^The MongoDB URI is not valid(?!.*hunter2)/);
});
