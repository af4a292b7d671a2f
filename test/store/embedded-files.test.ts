import { existsSync, mkdirSync, readFileSync, rmdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { StoreUnavailableError } from "../../core/store/collection.ts";
import { openEmbedded } from "../../core/store/drivers/embedded/database.ts";
import { scratchFolder } from "../support/scratch.ts";
import { startStoreProcess } from "../support/store-process.ts";

async function withThings(folder, work) {
  const database = await openEmbedded(folder);
  return work(database.collection("things")).finally(() => database.close());
}

const readAll = (folder) => withThings(folder, (things) => things.find({}, { sort: { _id: 1 } }).toArray());

function folderHolding(content) {
  const folder = scratchFolder();
  writeFileSync(join(folder, "things.db"), content);
  return folder;
}

test("documents, dates and deletions outlast a restart, in private files", async () => {
  const folder = join(scratchFolder(), "new", "data");
  const kept = { _id: "a", text: '"$$date"\n♠', deep: [{ at: new Date(0) }] };
  await withThings(folder, async (things) => {
    await things.insertMany([kept, { _id: "b" }], { ordered: false });
    await things.updateOne({ _id: "a" }, { $set: { at: new Date(5) } });
    await things.deleteMany({ _id: "b" });
  });
  expect(await readAll(folder)).toStrictEqual([{ ...kept, at: new Date(5) }]);
  expect([folder, join(folder, "things.db")].map((path) => statSync(path).mode & 0o777)).toEqual([
    0o700, 0o600,
  ]);
});

test("a file cut short at any byte opens with its whole lines, and takes more", async () => {
  const lines = ['{"_id":"a","s":"♠"}', '{"_id":"b"}'];
  const whole = Buffer.from(`${lines.join("\n")}\n`);
  for (let length = 0; length <= whole.length; length++) {
    const cut = whole.subarray(0, length);
    const folder = folderHolding(cut);
    await withThings(folder, (things) => things.insertOne({ _id: "z" }));
    const kept = lines.filter((line) => cut.includes(line)).map((line) => JSON.parse(line));
    expect(await readAll(folder)).toEqual([...kept, { _id: "z" }]);
  }
});

test("a file that an editor has saved reads the same", async () => {
  const folder = folderHolding('\uFEFF{"_id":"a"}\r\n\r\n  {"_id":"b"}');
  expect(await readAll(folder)).toEqual([{ _id: "a" }, { _id: "b" }]);
});

test.each([
  ['{"_id":"a"}\n{"_id":\n{"_id":"c"}\n', 2],
  ['{"_id":"a"}\r{"_id":"b"}\r', 1],
  ['{"_id":"Zo\u00eb"}\n', 1],
  ["not a data file", 1],
])("the damaged file %j is refused by line, left as it is, and read once mended", async (content, line) => {
  const folder = folderHolding(Buffer.from(content, "latin1"));
  const path = join(folder, "things.db");
  await withThings(folder, async (things) => {
    await expect(things.insertOne({ _id: "z" })).rejects.toThrow(`Line ${line} of ${path} is damaged`);
    expect(readFileSync(path, "latin1")).toBe(content);
    writeFileSync(path, '{"_id":"m"}\n');
    expect(await things.find({}).toArray()).toEqual([{ _id: "m" }]);
  });
});

test("a file is compacted while writes go on, and a failed compaction loses nothing", async () => {
  const folder = scratchFolder();
  const path = join(folder, "things.db");
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const pad = "x".repeat(50_000);
  await withThings(folder, async (things) => {
    const write = async (from, to) => {
      for (let n = from; n < to; n++) {
        await things.updateOne({ _id: "big" }, { $set: { n, pad } }, { upsert: true });
        await things.insertOne({ _id: `small${n}` });
        await new Promise(setImmediate);
      }
    };
    await write(0, 1);
    mkdirSync(`${path}~`);
    await write(1, 60);
    await expect.poll(() => warn.mock.calls[0]?.[0]).toContain("could not be compacted");
    rmdirSync(`${path}~`);
    await write(60, 300);
    await expect.poll(() => statSync(path).size).toBeLessThan(2_500_000);
  });
  expect(statSync(path).mode & 0o777).toBe(0o600);
  const documents = await readAll(folder);
  expect([documents.length, documents[0].n]).toEqual([301, 299]);
});

test.each(["while it writes", "while it compacts"])(
  "all that was acknowledged outlasts kill -9 %s",
  async (when) => {
    const folder = scratchFolder();
    const writer = startStoreProcess(
      folder,
      `const { existsSync } = await import("node:fs");
    const things = (await openEmbedded(folder)).collection("things");
    for (let n = 0, drafts = 0, drafting = false; n < 5000; n++) {
      await things.updateOne({ _id: "big" + (n % 20) }, { $set: { n, pad: "x".repeat(50000) } }, { upsert: true });
      await things.insertOne({ _id: "small" + n });
      say(n);
      await new Promise(setImmediate);
      if (!drafting && existsSync(folder + "/things.db~")) drafts++;
      drafting = existsSync(folder + "/things.db~");
      if (${when === "while it compacts"} && drafts === 2) process.kill(process.pid, "SIGKILL");
    }`,
    );
    if (when === "while it compacts") {
      await writer.exited;
      expect(existsSync(join(folder, "things.db~"))).toBe(true);
    } else {
      await expect.poll(() => writer.lines.length).toBeGreaterThan(150);
      await writer.kill();
    }
    const stored = new Map((await readAll(folder)).map((document) => [document._id, document]));
    const lost = writer.lines.filter(
      (n) => !stored.has(`small${n}`) || stored.get(`big${n % 20}`).n < Number(n),
    );
    expect(lost).toEqual([]);
  },
);

test("a write that does not fit is refused and not seen, and smaller ones go on", async () => {
  const folder = scratchFolder();
  const writer = startStoreProcess(
    folder,
    `const things = (await openEmbedded(folder)).collection("things");
    await things.insertOne({ _id: "a" });
    await things.updateOne({ _id: "a" }, { $set: { pad: "x".repeat(10000) } }).catch(say);
    say(JSON.stringify(await things.findOne({ _id: "a" })));
    await things.insertOne({ _id: "b" });`,
    { fileBlocks: 2 },
  );
  await writer.exited;
  expect(writer.lines).toEqual([
    expect.stringMatching(/^StoreUnavailableError: .*things\.db cannot be written \(EFBIG/),
    '{"_id":"a"}',
  ]);
  expect(await readAll(folder)).toEqual([{ _id: "a" }, { _id: "b" }]);
});

test("closing finishes the writes that have begun, and refuses later ones", async () => {
  const folder = scratchFolder();
  const database = await openEmbedded(folder);
  const things = database.collection("things");
  await Promise.all([things.insertOne({ _id: "a" }), database.close()]);
  await expect(things.insertOne({ _id: "b" })).rejects.toThrow(StoreUnavailableError);
  expect(await readAll(folder)).toEqual([{ _id: "a" }]);
});
