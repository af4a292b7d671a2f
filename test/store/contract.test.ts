import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { isDuplicateKey } from "../../core/store/collection.ts";
import { openEmbedded } from "../../core/store/drivers/embedded/database.ts";
import { connectMongo } from "../../core/store/drivers/mongodb/database.ts";
import { startMongo } from "../support/mongodb.ts";
import { mongodPath } from "../support/tools.ts";

const STORES = {
  "the embedded store": async () => {
    const folder = mkdtempSync(join(tmpdir(), "acpc-poker-test-"));
    return { database: await openEmbedded(folder), close: () => rmSync(folder, { recursive: true }) };
  },
  MongoDB: async () => {
    const mongo = await startMongo();
    return { database: connectMongo(mongo.uri), close: mongo.close };
  },
};

const AFTER = { returnDocument: "after" };
const SAMPLE = [
  { _id: "a", n: 1, at: new Date(0), tags: ["x", "y"], seats: [{ player: "p" }, { bot: "call" }] },
  {
    _id: "b",
    n: 2,
    at: new Date(2000),
    tags: ["y", "y"],
    seats: [{ bot: "fold" }, { player: "p" }],
    on: true,
  },
  { _id: "c", n: 2, at: new Date(1000), tags: [], seats: [{ bot: "call" }], on: false },
  { _id: "d", n: "2", scores: [1, 9] },
];

describe.each(Object.keys(STORES).filter((name) => name !== "MongoDB" || mongodPath))("%s", (name) => {
  let store;
  let made = 0;
  beforeAll(async () => {
    store = await STORES[name]();
  });
  afterAll(() => store.database.close().then(store.close));

  async function holding(...documents) {
    const collection = store.database.collection(`things${made++}`);
    if (documents.length > 0) await collection.insertMany(documents, { ordered: false });
    return collection;
  }
  const ids = async (collection, filter, options = { sort: { _id: 1 } }) =>
    (await collection.find(filter, options).toArray()).map(({ _id }) => _id).join("");

  test("gives back what was stored, without undefined fields", async () => {
    const kept = {
      _id: "a",
      text: '$set\n"$$date" \u2028♠',
      none: null,
      deep: [{ at: new Date(0) }],
      big: 2 ** 53 - 1,
    };
    const things = await holding({ ...kept, gone: undefined });
    expect(await things.findOne({ _id: "a" })).toStrictEqual(kept);
    expect(await things.findOne({ _id: "b" })).toBeNull();
  });

  test("shares no object with its callers", async () => {
    const given = { _id: "a", list: [{ n: 1 }], at: new Date(1) };
    const added = { n: 2 };
    const things = await holding(given);
    const updated = await things.findOneAndUpdate({ _id: "a" }, { $set: { added } }, AFTER);
    const projected = await things.find({}, { projection: { list: 1, at: 1 } }).toArray();
    for (const document of [given, updated, ...projected, await things.findOne({ _id: "a" })]) {
      document.list[0].n = 7;
      document.at.setTime(7);
    }
    added.n = 7;
    expect(await things.findOne({})).toEqual({
      _id: "a",
      list: [{ n: 1 }],
      at: new Date(1),
      added: { n: 2 },
    });
  });

  test("refuses a taken _id, and still inserts the rest of a batch", async () => {
    const things = await holding({ _id: "b", n: 1 });
    await expect(things.insertOne({ _id: "b", n: 2 })).rejects.toSatisfy(isDuplicateKey);
    const batch = ["a", "b", "c", "a"].map((_id) => ({ _id, n: 3 }));
    await expect(things.insertMany(batch, { ordered: false })).rejects.toSatisfy(isDuplicateKey);
    expect([await ids(things, { n: 3 }), await ids(things, { n: 1 })]).toEqual(["ac", "b"]);
  });

  test("of inserts that come at once, refuses only those whose _id is taken", async () => {
    const things = await holding({ _id: "b", n: 1 });
    const outcomes = await Promise.allSettled([
      things.insertOne({ _id: "a", n: 2 }),
      things.insertOne({ _id: "b", n: 3 }),
      things.insertMany(
        [
          { _id: "c", n: 2 },
          { _id: "d", n: 2 },
        ],
        { ordered: false },
      ),
      things.insertOne({ _id: "a", n: 3 }),
      things.insertOne({ _id: "e", n: 2 }),
    ]);
    expect(outcomes.map(({ reason }) => reason && isDuplicateKey(reason))).toEqual([
      undefined,
      true,
      undefined,
      true,
      undefined,
    ]);
    expect(await ids(things, { n: 2 })).toBe("acde");
  });

  test.each([
    [{ n: 2 }, "bc"],
    [{ n: 2, on: false }, "c"],
    [{ n: { $gt: 1 } }, "bc"],
    [{ n: { $gte: "" } }, "d"],
    [{ n: { $gte: 1, $lt: 2 } }, "a"],
    [{ n: { $in: [1, "2", 1] } }, "ad"],
    [{ n: { $in: [] } }, ""],
    [{ at: new Date(0) }, "a"],
    [{ at: 1000 }, ""],
    [{ at: { $lte: new Date(1000) } }, "ac"],
    [{ at: { $in: [new Date(2000)] } }, "b"],
    [{ tags: "y" }, "ab"],
    [{ tags: { $in: ["x", "y"] } }, "ab"],
    [{ tags: ["x", "y"] }, "a"],
    [{ tags: { $exists: true } }, "abc"],
    [{ on: { $exists: false } }, "ad"],
    [{ scores: { $gt: 5, $lt: 3 } }, "d"],
    [{ "seats.player": "p" }, "ab"],
    [{ "seats.1.player": "p" }, "b"],
    [{ "seats.1.player": { $exists: false } }, "acd"],
    [{ "seats.player": { $exists: false } }, "cd"],
    [{ _id: { $in: ["d", "a", "z", "a"] } }, "ad"],
    [{ _id: { $gte: "b", $lt: "d" } }, "bc"],
    [{ _id: "a", n: 2 }, ""],
  ])("finds %j, with or without an index", async (filter, expected) => {
    const things = await holding(...SAMPLE);
    expect(await ids(things, filter)).toBe(expected);
    const [path] = Object.keys(filter);
    if (path !== "_id") await things.createIndex({ [path]: 1 }, { sparse: true });
    expect(await ids(things, filter)).toBe(expected);
    expect(await things.countDocuments(filter)).toBe(expected.length);
  });

  test("refuses a filter that holds undefined or null, which could match everything", async () => {
    const things = await holding(...SAMPLE);
    await expect(things.deleteMany({ _id: undefined })).rejects.toThrow('"_id" holds null or undefined');
    await expect(things.findOne({ n: { $in: [null] } })).rejects.toThrow('"n" holds null or undefined');
    expect(await things.countDocuments({})).toBe(4);
  });

  test("sorts, then skips, limits and projects", async () => {
    const things = await holding(...SAMPLE);
    expect(await ids(things, {}, { sort: { at: -1 } })).toBe("bcad");
    expect(await ids(things, {}, { sort: { n: -1, at: 1 }, skip: 1, limit: 2 })).toBe("cb");
    expect(await ids(things, { _id: { $lt: "d" } }, { sort: { _id: -1 }, skip: 1, limit: 1 })).toBe("b");
    expect(await ids(things, {}, { sort: { _id: 1 }, limit: 0 })).toBe("abcd");
    expect(
      await things.find({}, { sort: { _id: 1 }, limit: 2, projection: { on: 1 } }).toArray(),
    ).toStrictEqual([{ _id: "a" }, { _id: "b", on: true }]);
  });

  test("finds more documents than fit in one reply", async () => {
    const things = await holding(...Array.from({ length: 1100 }, (_, n) => ({ _id: `h${n}`, n })));
    const found = await things.find({}, { sort: { n: 1 } }).toArray();
    expect(found.map(({ n }) => n)).toEqual([...Array(1100).keys()]);
  });

  test.each([
    [{ n: 1 }, { $set: { "a.b": 2, n: undefined } }, { n: 1, a: { b: 2 } }],
    [{ seats: [{}, { n: 1 }] }, { $set: { "seats.1.player": "p" } }, { seats: [{}, { n: 1, player: "p" }] }],
    [{ list: [1] }, { $set: { "list.2": 3 } }, { list: [1, null, 3] }],
    [{ n: 1, seats: [{ n: 1 }] }, { $unset: { n: true, "seats.0.n": true, "x.y": true } }, { seats: [{}] }],
    [{ list: [1, 2] }, { $unset: { "list.0": true } }, { list: [null, 2] }],
    [{ n: 1, totals: [0, 5] }, { $inc: { n: -3, m: 2, "totals.1": 0.5 } }, { n: -2, m: 2, totals: [0, 5.5] }],
    [{ a: 5, b: 5 }, { $max: { a: 4, b: 6, c: -1 } }, { a: 5, b: 6, c: -1 }],
    [
      { a: ["x"], b: ["x"] },
      { $addToSet: { a: "x", b: "y", c: "z" } },
      { a: ["x"], b: ["x", "y"], c: ["z"] },
    ],
    [{ n: 1 }, { $set: {}, $inc: { n: 1 } }, { n: 2 }],
    [{ n: 1 }, { $set: { n: undefined } }, { n: 1 }],
  ])("updates %j with %j", async (before, update, after) => {
    const things = await holding({ _id: "a", ...before });
    expect(await things.updateOne({ _id: "a" }, update)).toMatchObject({ matchedCount: 1 });
    expect(await things.findOne({ _id: "a" })).toStrictEqual({ _id: "a", ...after });
  });

  test.each([
    [{ $set: { n: 2 }, $inc: { text: 1 } }],
    [{ $set: { n: 2 }, $inc: { n: 1 } }],
    [{ $set: { a: {}, "a.b": 1 } }],
    [{ $set: { _id: "b" } }],
    [{ $addToSet: { n: 1 } }],
  ])("refuses the update %j, and changes nothing", async (update) => {
    const things = await holding({ _id: "a", n: 1, text: "x" });
    await expect(things.updateOne({ _id: "a" }, update)).rejects.toThrow();
    expect(await things.find({}).toArray()).toEqual([{ _id: "a", n: 1, text: "x" }]);
  });

  test("gives each of several documents its own update, and passes over one that is missing", async () => {
    const things = await holding({ _id: "a", n: 1 }, { _id: "b", n: 1 }, { _id: "c", n: 1 });
    await things.updateEach(new Map());
    await things.updateEach(
      new Map([
        ["a", { $inc: { n: 1 } }],
        ["missing", { $inc: { n: 1 } }],
        ["c", { $set: { text: "x" } }],
      ]),
    );
    expect(await things.find({}, { sort: { _id: 1 } }).toArray()).toEqual([
      { _id: "a", n: 2 },
      { _id: "b", n: 1 },
      { _id: "c", n: 1, text: "x" },
    ]);
  });

  test("stamps the current date", async () => {
    const things = await holding({ _id: "a" });
    const { at } = await things.findOneAndUpdate({ _id: "a" }, { $currentDate: { at: true } }, AFTER);
    expect(Math.abs(at.getTime() - Date.now())).toBeLessThan(60_000);
  });

  test("inserts on an upsert only, and counts that as no match", async () => {
    const things = await holding();
    const update = { $inc: { n: 1 } };
    expect(await things.findOneAndUpdate({ _id: "a" }, update, AFTER)).toBeNull();
    expect(await things.updateOne({ _id: "a" }, update, { upsert: true })).toMatchObject({ matchedCount: 0 });
    expect(await things.updateOne({ _id: "a" }, update, { upsert: true })).toMatchObject({ matchedCount: 1 });
    const upsert = (_id) => things.findOneAndUpdate({ _id }, update, { ...AFTER, upsert: true });
    expect(await upsert("a")).toEqual({ _id: "a", n: 3 });
    expect(await upsert("b")).toEqual({ _id: "b", n: 1 });
  });

  test("lets exactly one of many racing writers through a fence", async () => {
    const things = await holding({ _id: "a", epoch: 0 });
    const claim = () => things.updateOne({ _id: "a", epoch: 0 }, { $inc: { epoch: 1 } });
    const outcomes = await Promise.all(Array.from({ length: 10 }, claim));
    expect(outcomes.filter(({ matchedCount }) => matchedCount === 1)).toHaveLength(1);
    expect(await things.findOne({ _id: "a" })).toEqual({ _id: "a", epoch: 1 });
  });

  test("keeps indexes true as one or many documents change and go", async () => {
    const things = await holding(...SAMPLE);
    await things.createIndex({ tags: 1, at: -1 });
    await things.createIndex({ at: 1 }, { sparse: true });
    await things.updateOne({ n: 2 }, { $set: { once: true } });
    expect(await things.countDocuments({ once: true })).toBe(1);
    const update = { $set: { tags: ["z"] }, $unset: { at: true } };
    expect(await things.updateMany({ tags: "y" }, update)).toMatchObject({ matchedCount: 2 });
    expect([await ids(things, { tags: "y" }), await ids(things, { tags: "z" })]).toEqual(["", "ab"]);
    expect(await things.deleteMany({ at: { $lt: new Date() } })).toMatchObject({ deletedCount: 1 });
    expect(await ids(things, {})).toBe("abd");
  });
});
