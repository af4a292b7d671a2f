import * as fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { openEmbedded } from "../../core/store/drivers/embedded/database.ts";
import { scratchFolder } from "../support/scratch.ts";

async function thingsIn(folder, options = {}) {
  const database = await openEmbedded(folder, options);
  onTestFinished(() => database.close());
  return database.collection("things");
}

const _id = fc.constantFrom("a", "b");
const update = fc.constantFrom(
  { $inc: { count: 1 } },
  { $set: { at: new Date(5), "deep.text": "♠" } },
  { $set: { count: "many" } },
  { $set: { nested: [{ at: new Date(7) }] } },
  { $set: { large: "x".repeat(9000) } },
  { $unset: { large: true, count: true } },
);
const filter = fc.record({ _id, count: fc.constantFrom(0, 1, { $lte: 2 }) }, { requiredKeys: ["_id"] });
const write = fc.oneof(
  fc.tuple(fc.constant("insertOne"), fc.record({ _id, count: fc.nat(2) }, { noNullPrototype: true })),
  fc.tuple(fc.constant("updateOne"), filter, update),
  fc.tuple(fc.constant("updateOne"), fc.record({ _id }), update, fc.constant({ upsert: true })),
  fc.tuple(fc.constant("updateMany"), fc.constant({}), update),
  fc.tuple(fc.constant("deleteMany"), filter),
);

test("writes that share a commit, on kept documents, do what they would do one by one", async () => {
  const [kept, plain] = await Promise.all([thingsIn(null), thingsIn(null)]);
  const outcome = (things, [method, ...args]) => things[method](...args).catch(({ message }) => message);
  const property = fc.property(fc.array(write, { maxLength: 4 }), async (writes) => {
    const oneByOne = [];
    for (const each of writes) oneByOne.push(await outcome(plain, each));
    expect(await Promise.all(writes.map((each) => outcome(kept, each)))).toEqual(oneByOne);
    for (const id of ["a", "b"]) expect(await kept.findKept(id)).toEqual(await plain.findOne({ _id: id }));
  });
  await fc.assert(property, { seed: 1, numRuns: 400 });
});

test("another process's write to a kept document is not undone by ours, and comes to show", async () => {
  const folder = scratchFolder();
  const site = await thingsIn(folder);
  await site.insertOne({ _id: "a", count: 0 });
  await site.findKept("a");
  const operator = await thingsIn(folder, { exclusive: false });
  await operator.updateOne({ _id: "a" }, { $set: { stopped: true } });
  await site.updateOne({ _id: "a" }, { $inc: { count: 1 } });
  expect(await site.findKept("a")).toEqual({ _id: "a", count: 1, stopped: true });
  await operator.deleteMany({ _id: "a" });
  await expect.poll(() => site.findKept("a")).toBeNull();
});
