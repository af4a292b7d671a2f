import { copyFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "libsql";
import { expect, onTestFinished, test } from "vitest";
import { StoreUnavailableError } from "../../core/store/collection.ts";
import { openEmbedded } from "../../core/store/drivers/embedded/database.ts";
import { scratchFolder } from "../support/scratch.ts";
import { startStoreProcess } from "../support/store-process.ts";

async function withThings(folder, work) {
  const database = await openEmbedded(folder);
  return work(database.collection("things")).finally(() => database.close());
}

const readAll = (folder) => withThings(folder, (things) => things.find({}, { sort: { _id: 1 } }).toArray());

test("documents, dates and deletions outlast a restart, in private files", async () => {
  const folder = join(scratchFolder(), "new", "data");
  const kept = { _id: "a", text: '"$$date"\n♠', deep: [{ at: new Date(0) }] };
  await withThings(folder, async (things) => {
    await things.insertMany([kept, { _id: "b" }], { ordered: false });
    await things.updateOne({ _id: "a" }, { $set: { at: new Date(5) } });
    await things.deleteMany({ _id: "b" });
  });
  expect(await readAll(folder)).toStrictEqual([{ ...kept, at: new Date(5) }]);
  expect(statSync(folder).mode & 0o777).toBe(0o700);
  expect(new Set(readdirSync(folder).map((name) => statSync(join(folder, name)).mode & 0o777))).toEqual(
    new Set([0o600]),
  );
});

test("all that was acknowledged outlasts kill -9", async () => {
  const folder = scratchFolder();
  const writer = startStoreProcess(
    folder,
    `const things = (await openEmbedded(folder)).collection("things");
    for (let n = 0; n < 5000; n++) {
      await things.updateOne({ _id: "big" + (n % 20) }, { $set: { n, pad: "x".repeat(50000) } }, { upsert: true });
      await things.insertOne({ _id: "small" + n });
      say(n);
      await new Promise(setImmediate);
    }`,
  );
  await expect.poll(() => writer.lines.length).toBeGreaterThan(150);
  await writer.kill();
  const stored = new Map((await readAll(folder)).map((document) => [document._id, document]));
  const lost = writer.lines.filter(
    (n) => !stored.has(`small${n}`) || stored.get(`big${n % 20}`).n < Number(n),
  );
  expect(lost).toEqual([]);
});

test("a write that does not fit is refused and not seen, and smaller ones go on", async () => {
  const folder = scratchFolder();
  const writer = startStoreProcess(
    folder,
    `const things = (await openEmbedded(folder)).collection("things");
    await things.insertOne({ _id: "a" });
    await things.updateOne({ _id: "a" }, { $set: { pad: "x".repeat(1e6) } }).catch(say);
    say(JSON.stringify(await things.findOne({ _id: "a" })));
    await things.insertOne({ _id: "b" });`,
    { fileBlocks: 400 },
  );
  await writer.exited;
  expect(writer.lines).toEqual([
    expect.stringMatching(/^StoreUnavailableError: .*store\.sqlite cannot be written: its disk is full/),
    '{"_id":"a"}',
  ]);
  expect(await readAll(folder)).toEqual([{ _id: "a" }, { _id: "b" }]);
});

test("a write-ahead log that has grown large is moved into the database and cut back, while writes go on", async () => {
  const folder = scratchFolder();
  const sizeOf = (name) => statSync(join(folder, name)).size;
  await withThings(folder, async (things) => {
    await things.insertMany([..."abcdefghijklmnopqrst"].map((_id) => ({ _id, pad: _id.repeat(1 << 20) })));
    const sizeAfterWrite = () =>
      things
        .updateOne({ _id: "n" }, { $inc: { n: 1 } }, { upsert: true })
        .then(() => sizeOf("store.sqlite-wal"));
    await expect.poll(sizeAfterWrite).toBeLessThanOrEqual(16 << 20);
    expect(sizeOf("store.sqlite")).toBeGreaterThan(20 << 20);
  });
});

test("a write waits for another process's transaction, and reads go on meanwhile", async () => {
  const folder = scratchFolder();
  await withThings(folder, async (things) => {
    await things.insertOne({ _id: "a" });
    const other = new Sqlite(join(folder, "store.sqlite"));
    onTestFinished(() => void other.close());
    other.exec("BEGIN IMMEDIATE");
    const writing = things.insertOne({ _id: "b" });
    expect(await things.countDocuments({})).toBe(1);
    other.exec("COMMIT");
    await writing;
    expect(await things.countDocuments({})).toBe(2);
  });
});

test("a database that is missing or damaged is refused by name, and is not replaced by an empty one", async () => {
  const [first, folder] = [scratchFolder(), scratchFolder()];
  await readAll(first);
  copyFileSync(join(first, "meta.db"), join(folder, "meta.db"));
  const path = join(folder, "store.sqlite");
  await expect(readAll(folder)).rejects.toThrow(`${path} is missing. Restore it from a backup.`);
  writeFileSync(path, "not a database ".repeat(100));
  await expect(readAll(folder)).rejects.toThrow(`${path} is damaged (SQLITE_NOTADB).`);
});

test("closing finishes the writes that have begun, and refuses later ones", async () => {
  const folder = scratchFolder();
  const database = await openEmbedded(folder);
  const things = database.collection("things");
  await Promise.all([things.insertOne({ _id: "a" }), database.close()]);
  await expect(things.insertOne({ _id: "b" })).rejects.toThrow(StoreUnavailableError);
  expect(await readAll(folder)).toEqual([{ _id: "a" }]);
});
