import { appendFileSync, cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openEmbedded } from "../../core/store/drivers/embedded/database.ts";
import { copyOfFormat1, FORMAT_1_FOLDER, format1Documents } from "../support/format-1.ts";
import { scratchFolder } from "../support/scratch.ts";
import { startStoreProcess } from "../support/store-process.ts";

/** The first release reads this line, and refuses a version above 1. */
const MARKER = '{"_id":"format","version":2}\n';

async function read(folder, names) {
  const database = await openEmbedded(folder);
  const all = async (name) => [
    name,
    await database
      .collection(name)
      .find({}, { sort: { _id: 1 } })
      .toArray(),
  ];
  return Object.fromEntries(await Promise.all(names.map(all)).finally(() => database.close()));
}

const readPlayers = async (folder) => (await read(folder, ["players"])).players;

function folderHolding(content) {
  const folder = scratchFolder();
  writeFileSync(join(folder, "players.db"), content);
  return folder;
}

function filesIn(folder) {
  const names = readdirSync(folder).filter((name) => name.endsWith(".db"));
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), "latin1")]));
}

async function expectConverted(folder) {
  const documents = format1Documents();
  expect(await read(folder, Object.keys(documents))).toEqual(documents);
  expect(filesIn(folder)).toEqual({ "meta.db": MARKER });
  expect(filesIn(join(folder, "format-1"))).toEqual(filesIn(FORMAT_1_FOLDER));
}

test("every document is converted, the old files are kept, and the first release is shut out", async () => {
  const folder = copyOfFormat1();
  await expectConverted(folder);
  await expectConverted(folder);
});

test("a new folder shuts the first release out too", async () => {
  const folder = scratchFolder();
  await readPlayers(folder);
  expect(filesIn(folder)).toEqual({ "meta.db": MARKER });
  expect(existsSync(join(folder, "format-1"))).toBe(false);
});

test("stopped before any step, a conversion has changed nothing or has shut the first release out, and finishes later", async () => {
  const [folder, snapshots] = [copyOfFormat1(), scratchFolder()];
  const converter = startStoreProcess(
    folder,
    `const fs = (await import("node:fs")).default;
    let step = 0;
    for (const name of ["open", "rename", "rm", "mkdir", "copyFile", "writeFile"]) {
      const real = fs.promises[name];
      fs.promises[name] = (...args) => {
        fs.cpSync(folder, ${JSON.stringify(snapshots)} + "/" + step++, { recursive: true, filter: (path) => !path.endsWith(".sock") });
        return real(...args);
      };
    }
    (await import("node:module")).syncBuiltinESMExports();
    await openEmbedded(folder);`,
  );
  await converter.exited;
  const markers = new Set();
  for (const step of readdirSync(snapshots)) {
    const files = filesIn(join(snapshots, step));
    markers.add(files["meta.db"]);
    if (files["meta.db"] !== MARKER) expect(files).toEqual(filesIn(FORMAT_1_FOLDER));
    await expectConverted(join(snapshots, step));
  }
  expect(markers.size).toBe(2);
});

test("a file larger than the heap is converted, also after a kill half-way", async () => {
  const folder = folderHolding("");
  const pad = "x".repeat(100_000);
  for (let n = 0; n < 400; n++) appendFileSync(join(folder, "players.db"), `{"_id":"${n}","pad":"${pad}"}\n`);
  const count = 'say(await (await openEmbedded(folder)).collection("players").countDocuments({}));';
  const killed = startStoreProcess(
    folder,
    `const { statSync } = await import("node:fs");
    const size = () => statSync(folder + "/store.sqlite.draft", { throwIfNoEntry: false })?.size;
    setInterval(() => size() > 1e6 && process.kill(process.pid, "SIGKILL"), 1).unref();
    ${count}`,
  );
  expect(await killed.exited).toEqual([null, "SIGKILL"]);
  const again = startStoreProcess(folder, count, { nodeArgs: ["--max-old-space-size=24"] });
  await again.exited;
  expect(again.lines).toEqual(["400"]);
});

test("a conversion that runs out of room says so, and leaves the folder as it was", async () => {
  const folder = copyOfFormat1();
  const converter = startStoreProcess(folder, "await openEmbedded(folder).catch(say);", { fileBlocks: 20 });
  await converter.exited;
  expect(converter.lines).toEqual([expect.stringContaining("its disk is full")]);
  expect(readdirSync(folder)).toEqual(readdirSync(FORMAT_1_FOLDER));
  await expectConverted(folder);
});

test("an id's last line counts, and may delete it", async () => {
  const lines = [
    { _id: "a", n: 1 },
    { _id: "b'" },
    { _id: "c" },
    { _id: "b'", $$deleted: true },
    { _id: "a", n: "'" },
  ];
  // The blank space puts each line in a batch of its own.
  for (const gap of ["", " ".repeat(300_000)]) {
    const folder = folderHolding(lines.map((line) => `${JSON.stringify(line)}${gap}\n`).join(""));
    expect(await readPlayers(folder)).toEqual([{ _id: "a", n: "'" }, { _id: "c" }]);
  }
});

test("a file cut short at any byte of its last line gives its whole lines", async () => {
  const lines = ['{"_id":"a"}', '{"_id":"♠"}'];
  const whole = Buffer.from(`${lines.join("\n")}\n`);
  for (let length = lines[0].length; length <= whole.length; length++) {
    const cut = whole.subarray(0, length);
    const kept = lines.filter((line) => cut.includes(line)).map((line) => JSON.parse(line));
    expect(await readPlayers(folderHolding(cut))).toEqual(kept);
  }
});

test("hands and results that their match has lost track of are dropped, so that none is there twice", async () => {
  const folder = copyOfFormat1();
  const { matches, hands } = format1Documents();
  const { _id } = matches.find(({ handsPlayed }) => handsPlayed === 6);
  appendFileSync(
    join(folder, "matches.db"),
    `{"_id":"${_id}","handsPlayed":4}\n{"_id":"${_id}","handsPlayed":6`,
  );
  expect(await read(folder, ["hands", "results"])).toEqual({
    hands: hands.filter(({ match, index }) => match !== _id || index < 4),
    results: [],
  });
});

test("a file that an editor has saved reads the same", async () => {
  const folder = folderHolding('\uFEFF{"_id":"a"}\r\n\r\n  {"_id":"b"}');
  expect(await readPlayers(folder)).toEqual([{ _id: "a" }, { _id: "b" }]);
});

test.each([
  ['{"_id":"a"}\n{"_id":\n{"_id":"c"}\n', 2],
  ['{"_id":"a"}\r{"_id":"b"}\r', 1],
  ['{"_id":"Zo\u00eb"}\n', 1],
  ["not a data file", 1],
])("the damaged file %j is refused by line, left as it is, and read once mended", async (content, line) => {
  const folder = folderHolding(Buffer.from(content, "latin1"));
  const path = join(folder, "players.db");
  await expect(readPlayers(folder)).rejects.toThrow(`Line ${line} of ${path} is damaged`);
  expect([readdirSync(folder), readFileSync(path, "latin1")]).toEqual([["players.db"], content]);
  writeFileSync(path, '{"_id":"m"}\n');
  expect(await readPlayers(folder)).toEqual([{ _id: "m" }]);
});

test("old files that are put back beside the database are refused, since either could be the one that is meant", async () => {
  const folder = copyOfFormat1();
  await readPlayers(folder);
  cpSync(join(folder, "format-1"), folder, { recursive: true });
  await expect(readPlayers(folder)).rejects.toThrow("has both store.sqlite and the .db files of format 1");
});
