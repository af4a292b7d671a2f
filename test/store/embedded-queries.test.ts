import fc from "fast-check";
import { expect, test } from "vitest";
import { openEmbedded } from "../../core/store/drivers/embedded/database.ts";
import { SortedKeys } from "../../core/store/drivers/embedded/sorted-keys.ts";

const newCollection = async () => (await openEmbedded(null)).collection("things");

test("an index never changes an answer", async () => {
  const small = fc.nat(5);
  const scalar = fc.oneof(
    small,
    small.map(String),
    small.map((n) => new Date(n)),
    fc.boolean(),
  );
  const value = fc.oneof(scalar, fc.array(scalar, { maxLength: 3 }));
  const range = fc.dictionary(fc.constantFrom("$lt", "$lte", "$gt", "$gte"), scalar, { minKeys: 1 });
  const filter = fc.record({ v: fc.oneof(value, range, fc.record({ $in: fc.array(scalar) })) });
  const step = fc.record({
    _id: small.map(String),
    v: fc.option(value, { nil: undefined }),
    filter,
    clear: small,
  });
  const property = fc.asyncProperty(fc.array(step, { size: "medium" }), async (steps) => {
    const [plain, indexed] = [await newCollection(), await newCollection()];
    await indexed.createIndex({ v: 1 });
    for (const { _id, v, filter, clear } of steps) {
      const play = async (things) => {
        await things.updateOne({ _id }, v === undefined ? { $unset: { v: true } } : { $set: { v } }, {
          upsert: true,
        });
        return clear === 0 ? things.deleteMany(filter) : things.find(filter, { sort: { _id: 1 } }).toArray();
      };
      expect(await play(indexed)).toEqual(await play(plain));
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test("sorted keys give every range in order, as their runs split and empty", () => {
  const held = new Set(Array.from({ length: 700 }, (_, n) => n * 7));
  const keys = new SortedKeys(held);
  const bound = fc.option(fc.integer({ min: -5, max: 5005 }), { nil: undefined });
  const ranges = fc.sample(fc.tuple(bound, bound), { seed: 1, numRuns: 25 });
  const toggleAndCheck = (toggled) => {
    for (const key of toggled) {
      if (held.delete(key)) keys.delete(key);
      else {
        keys.add(key);
        held.add(key);
      }
    }
    const sorted = [...held].sort((a, b) => a - b);
    for (const [low, high] of ranges) {
      const within = sorted.filter((key) => !(key < low) && !(key > high));
      expect([...keys.between(low, high, 1)].join()).toBe(within.join());
      expect([...keys.between(low, high, -1)].join()).toBe(within.reverse().join());
    }
  };
  toggleAndCheck(fc.sample(fc.nat(5000), { seed: 2, numRuns: 8000, unbiased: true }));
  toggleAndCheck([...held].filter((key) => key > 500 && key < 4000));
  toggleAndCheck([...held]);
  toggleAndCheck([3, 1, 2]);
});

test.each([
  [{ n: Number.NaN }, "not NaN"],
  [{ at: new Date(Number.NaN) }, "not Invalid Date"],
  [{ bytes: Buffer.alloc(1) }, "not a Buffer"],
  [{ at: { $$date: 1 } }, 'named "$$date"'],
  [{ "a.b": 1 }, 'named "a.b"'],
  [{ _id: 1 }, "must be a string"],
])("a document that a file would not give back is refused: %j", async (fields, message) => {
  const things = await newCollection();
  await expect(things.insertOne({ _id: "a", ...fields })).rejects.toThrow(message);
});

test("queries outside the shared subset are refused by name", async () => {
  const things = await newCollection();
  await expect(things.findOne({ n: { $ne: 1 } })).rejects.toThrow("$ne is not among");
  await expect(things.findOne({ $or: [] })).rejects.toThrow("$or is not among");
  await expect(things.updateOne({}, { $push: { n: 1 } })).rejects.toThrow("$push is not among");
  await expect(things.updateOne({ n: 1 }, { $set: { n: 2 } }, { upsert: true })).rejects.toThrow(
    "an _id alone",
  );
});

test("an update cannot reach the prototype of objects", async () => {
  const things = await newCollection();
  await things.insertOne({ _id: "a" });
  await expect(things.updateOne({}, { $set: { "__proto__.leaked": 1 } })).rejects.toThrow(
    "cannot be updated",
  );
  expect({}.leaked).toBeUndefined();
});
