import * as fc from "fast-check";
import { expect, test } from "vitest";
import { openEmbedded } from "../../core/store/drivers/embedded/database.ts";

const newCollection = async () => (await openEmbedded(null)).collection("things");

const small = fc.integer({ min: -2, max: 3 });
const scalar = fc.oneof(
  small,
  small.map((n) => n / 2),
  fc.constantFrom("", "1", "b1", "d", "é", "'\"", "a\0b", "a"),
  small.map((n) => new Date(n * 1e12)),
  fc.boolean(),
);
const value = fc.oneof(scalar, fc.array(scalar, { maxLength: 3 }));
const range = fc.dictionary(fc.constantFrom("$lt", "$lte", "$gt", "$gte"), scalar, { minKeys: 1 });
const condition = fc.oneof(
  scalar,
  range,
  fc.record({ $in: fc.array(scalar) }),
  fc.record({ $exists: fc.boolean() }),
);

const COMPARE = {
  $eq: (a, b) => a <= b && a >= b,
  $lt: (a, b) => a < b,
  $lte: (a, b) => a <= b,
  $gt: (a, b) => a > b,
  $gte: (a, b) => a >= b,
};

/** MongoDB's rule: each operator must be met by the value, or one of its elements, of the operand's type. */
function meets(field, given) {
  const operators = typeof given === "object" && !(given instanceof Date) ? given : { $eq: given };
  return Object.entries(operators).every(([operator, operand]) => {
    if (operator === "$exists") return (field !== undefined) === operand;
    if (operator === "$in") return operand.some((each) => meets(field, each));
    return [field].flat().some((item) => typeof item === typeof operand && COMPARE[operator](item, operand));
  });
}

test.each([[null], [{ v: 1 }], [{ v: 1, w: -1 }]])(
  "with the index %j, queries follow MongoDB's rules",
  async (index) => {
    const things = await newCollection();
    if (index) await things.createIndex(index);
    const step = fc.record({
      _id: small.map(String),
      fields: fc.record({ v: value, w: scalar }, { requiredKeys: [] }),
      filter: fc.record({ v: condition, w: condition }, { requiredKeys: ["v"] }),
      deletes: small.map((n) => n === 0),
    });
    const model = new Map();
    let found = 0;
    for (const { _id, fields, filter, deletes } of await fc.sample(step, { seed: 1, numRuns: 300 })) {
      const $unset = Object.fromEntries(
        ["v", "w"].filter((key) => !(key in fields)).map((key) => [key, true]),
      );
      await things.updateOne({ _id }, { $set: fields, $unset }, { upsert: true });
      model.set(_id, { _id, ...fields });
      const expected = [...model.keys()]
        .sort()
        .map((id) => model.get(id))
        .filter((document) => Object.keys(filter).every((key) => meets(document[key], filter[key])));
      expect(await things.find(filter, { sort: { _id: 1 } }).toArray(), JSON.stringify(filter)).toEqual(
        expected,
      );
      found += expected.length;
      if (!deletes) continue;
      expect(await things.deleteMany(filter)).toEqual({ deletedCount: expected.length });
      for (const document of expected) model.delete(document._id);
    }
    expect(found).toBeGreaterThan(100);
  },
);

test("any text and any number comes back as it went in, and text can be found by", async () => {
  const things = await newCollection();
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.constantFrom("\ud800", "\\u0041", "a\0b", "'); --"),
  );
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((n) => n !== 0);
  const property = fc.property(text, number, async (_id, n) => {
    await things.insertOne({ _id, text: _id });
    await things.updateOne({ _id }, { $set: { n } });
    expect(await things.find({ text: _id }).toArray()).toEqual([{ _id, text: _id, n }]);
    expect(await things.find({ _id }, { projection: { n: 1 } }).toArray()).toEqual([{ _id, n }]);
    await things.deleteMany({ _id });
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

test.each([
  [{ n: Number.NaN }, "not NaN"],
  [{ at: new Date(Number.NaN) }, "not Invalid Date"],
  [{ bytes: Buffer.alloc(1) }, "not a Buffer"],
  [{ at: { $$date: 1 } }, 'named "$$date"'],
  [{ "a.b": 1 }, 'named "a.b"'],
  [{ _id: 1 }, "must be a string"],
])("a document that would not read back the same is refused: %j", async (fields, message) => {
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
