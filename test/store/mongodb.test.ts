import { Collection } from "mongodb";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { insertMissing, StoreUnavailableError } from "../../core/store/collection.ts";
import { connectMongo } from "../../core/store/drivers/mongodb/database.ts";
import { startMongo } from "../support/mongodb.ts";
import { startFront } from "../support/mongodb-front/server.ts";

function open(uri, server, finished = onTestFinished) {
  const database = connectMongo(uri);
  finished(() => database.close().then(server.close));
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
    things.findOneAndUpdate({ _id: "x" }, set, { returnDocument: "after" }),
    things.deleteMany({ _id: "x" }),
    things.createIndex({ n: 1 }),
  ];
}

describe.concurrent.each(["reset", "silent"])("when the network is %s", (how) => {
  test.for(["before", "after"])(
    "%s the first query, all are refused until it is back",
    async (when, context) => {
      const mongo = await startMongo();
      const things = open(mongo.uri, mongo, context.onTestFinished);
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
  const mongo = await startMongo();
  const things = open(mongo.uri, mongo);
  expect(mongo.queries()).toBe(0);
  await things.insertOne({ _id: "a" });
  await things.findOne({ _id: "a" });
  expect(mongo.queries()).toBe(2);
});

test.each([
  ["", "acpc-poker", "majority"],
  ["/?retryWrites=false", "acpc-poker", "majority"],
  ["/test?W=1", "test", 1],
])("the URI's ending %j gives the database %s and the write concern %s", async (ending, $db, w) => {
  const commands = [];
  const front = await startFront((command) => void commands.push(command));
  await open(`mongodb://127.0.0.1:${front.port}${ending}`, front).insertOne({ _id: "a" });
  expect(commands.find((command) => command.insert)).toMatchObject({ $db, writeConcern: { w } });
});

test.each([
  [{ ok: 0, code: 10107, errmsg: "not primary" }, true],
  [{ ok: 1, n: 1, writeConcernError: { code: 64, errmsg: "waiting for replication timed out" } }, true],
  [{ ok: 0, code: 462, errmsg: "request rate limit exceeded" }, true],
  [{ ok: 0, code: 9999, errmsg: "later", errorLabels: ["RetryableError"] }, true],
  [{ ok: 0, code: 9999, errmsg: "busy", errorLabels: ["SystemOverloadedError"] }, true],
  [{ ok: 0, code: 13, errmsg: "not authorized" }, false],
])("the reply %j is an outage: %s", async (reply, outage) => {
  const front = await startFront((command) => (command.insert ? reply : undefined));
  const things = open(`mongodb://127.0.0.1:${front.port}`, front);
  for (const insert of [() => things.insertOne({ _id: "a" }), () => things.insertMany([{ _id: "a" }], {})]) {
    await expect(insert()).rejects.toSatisfy((error) => error instanceof StoreUnavailableError === outage);
  }
});

const DUPLICATE = { index: 0, code: 11000, errmsg: "duplicate key" };

test.each([
  [
    { writeErrors: [DUPLICATE, { index: 1, code: 14031, errmsg: "out of disk" }] },
    /unavailable.*out of disk/,
  ],
  [{ writeErrors: [DUPLICATE, { index: 1, code: 121, errmsg: "invalid" }] }, /^invalid/],
  [{ writeErrors: [DUPLICATE], writeConcernError: { code: 64, errmsg: "not replicated" } }, /not replicated/],
])("a duplicate does not hide the rest of the reply %j", async (reply, message) => {
  const front = await startFront((command) => (command.insert ? { ok: 1, n: 0, ...reply } : undefined));
  const things = open(`mongodb://127.0.0.1:${front.port}`, front);
  await expect(insertMissing(things, [{ _id: "a" }, { _id: "b" }])).rejects.toThrow(message);
});

test.each([
  ["", { level: "majority" }],
  ["/?w=majority", { level: "majority" }],
  ["/?readConcernLevel=local", { level: "local" }],
  ["/?w=1", undefined],
])("the URI's ending %j gives the read concern %j", async (ending, readConcern) => {
  const commands = [];
  const front = await startFront((command) => void commands.push(command));
  await open(`mongodb://127.0.0.1:${front.port}${ending}`, front).find({ _id: "a" }).toArray();
  expect(commands.find((command) => command.find).readConcern).toEqual(readConcern);
});

test("a refused connection is reported without the password", async () => {
  const front = await startFront();
  await front.close();
  const things = open(`mongodb://user:hunter2@127.0.0.1:${front.port}/`, front);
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

test("an operation that the driver never settles is refused like any other in an outage", async () => {
  const mongo = await startMongo();
  const things = open(`${mongo.uri}&socketTimeoutMS=500`, mongo);
  vi.spyOn(Collection.prototype, "findOne").mockReturnValueOnce(new Promise(() => {}));
  await expect(things.findOne({ _id: "a" })).rejects.toBeInstanceOf(StoreUnavailableError);
});
