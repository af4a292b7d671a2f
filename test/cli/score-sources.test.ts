import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { makeGame } from "../../core/poker/notation/definition.ts";
import { SourceReader } from "../../core/results/scoring/sources.ts";
import { logLines } from "../results/logs.ts";
import { NO_LIMIT } from "../support/api.ts";
import { ARCHIVES, bzip2 } from "../support/archives.ts";
import { runCli } from "../support/cli.ts";
import { HEADS_UP, shipped } from "../support/games.ts";
import { history, REFUSED, SCORED, totalsOf } from "../support/histories.ts";
import { scratchFolder } from "../support/scratch.ts";

const cwd = fileURLToPath(new URL("../fixtures/logs", import.meta.url));
const logOf = (game, names, options) => `${[...logLines(game, names, options)].join("\n")}\n`;
const DIRECTORY_ENTRY = "PK\x01\x02";
const HISTORIES = join(cwd, "../histories");
const FILES = {
  "README.txt": "The logs of two matches.\n",
  "a/1.log": logOf(HEADS_UP, ["a", "b"], { hands: 1500 }),
  "a/2.log": logOf(HEADS_UP, ["b", "c"], { hands: 7 }),
};

async function count(bytes) {
  const warnings = [];
  const reader = new SourceReader({
    onWarning: ({ file }, sentence) => warnings.push(`${file}: ${sentence}`),
  });
  const chunks = Array.from({ length: Math.ceil(bytes.length / 5000) }, (_, at) =>
    bytes.subarray(5000 * at, 5000 * at + 5000),
  );
  let hands = 0;
  for await (const _ of reader.read({ name: "in", chunks })) hands++;
  reader.finish();
  reader.close();
  return { hands, warnings };
}

test.each(Object.keys(ARCHIVES))("%s gives all its hands, and is refused if it is cut", async (name) => {
  const bytes = await ARCHIVES[name](FILES);
  expect(await count(bytes)).toEqual({
    hands: 1507,
    warnings: [expect.stringMatching(/^in\/README.txt(.gz)?: It has no hands, and is skipped/)],
  });
  await expect(count(bytes.subarray(0, bytes.length >> 1))).rejects.toThrow(/data is damaged or cut short/);
});

test("several bzip2 streams in one file are all read", async () => {
  expect((await count(Buffer.concat([bzip2(FILES["a/2.log"]), bzip2(FILES["a/2.log"])]))).hands).toBe(14);
});

test("a folder and an archive score alike, and a fault is named by its path", async () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, "logs/a"), { recursive: true });
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, "logs", name), text);
  const archive = ARCHIVES["logs.tar.gz"];
  const [plain, packed, damaged] = await Promise.all([
    runCli(["score", "--json", "logs"], { cwd: folder }),
    runCli(["score", "--json"], { input: await archive(FILES) }),
    runCli(["score"], { input: await archive({ "x.log": FILES["a/2.log"].replace(/:\d+\|-/, ":1|-") }) }),
  ]);
  expect([JSON.parse(plain.stdout).hands, packed.stdout]).toEqual([1507, plain.stdout]);
  expect(damaged).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/standard input\/x.log:\d+: The payoffs/),
  });
});

test.concurrent.for([
  [["joined-a.log", "joined-b.log"], { Ann: 100, Bo: -100 }, /^$/],
  [["cut-mid-line.log"], { random: 8936, call: -8936 }, /:12: The line is cut short/],
  [["last-hand-cut.log"], { random: 27_471, call: -27_471 }, /:16: The line is cut short/],
  [["nbsp.log"], { random: 27_421, call: -27_421 }, /^$/],
  [["tiny.phh"], { Ann: -100, Bo: 100 }, /^$/],
  [["score-line-other-name.log"], null, /names "Random", but the hands were played by "random\|call"/],
])("%j is scored or refused as it should be", async ([names, totals, message], { expect }) => {
  const input = Buffer.concat(names.map((name) => readFileSync(join(cwd, name))));
  const { status, stdout, stderr } = await runCli(["score", "--json", "--game", NO_LIMIT], { input });
  expect([status, totals && totalsOf(JSON.parse(stdout)), stderr]).toEqual([
    totals ? 0 : 1,
    totals,
    expect.stringMatching(message),
  ]);
});

test("warnings that are not listed are counted", async () => {
  const input = FILES["a/2.log"] + "a remark\n".repeat(13);
  const { stderr } = await runCli(["score"], { input });
  expect(stderr.trim().split("\n").slice(10)).toEqual(["WARNING: standard input has 3 more warnings."]);
});

test("a definition beside a log is used in place of the shipped one, if the hands fit it", async () => {
  const [folder, leduc] = [scratchFolder(), shipped("leduc.limit.2p")];
  const own = { ...leduc, raiseSizes: [3, 5] };
  const withHeader = (game) =>
    logOf(game, ["a", "b"], { hands: 30 }).replace(/games\/\S+/, "leduc.limit.2p.game");
  writeFileSync(join(folder, "leduc.limit.2p.game"), makeGame(own));
  writeFileSync(join(folder, "own.log"), withHeader(own));
  writeFileSync(join(folder, "shipped.log"), withHeader(leduc));
  const runs = await Promise.all(
    ["own.log", "shipped.log"].map((log) => runCli(["score", log], { cwd: folder })),
  );
  expect(runs).toMatchObject([
    { status: 0, stderr: "Using the game in leduc.limit.2p.game.\n" },
    { status: 0, stderr: "" },
  ]);
});

test("a sound zip file of another method than deflate is not called damaged", async () => {
  const zip = Buffer.from(await ARCHIVES["logs.zip"](FILES));
  zip.writeUInt16LE(12, 8);
  zip.writeUInt16LE(12, zip.indexOf(DIRECTORY_ENTRY) + 10);
  await expect(count(zip)).rejects.toThrow("a method other than deflate");
});

test.concurrent.for(SCORED)(
  "%j has %d hands, and the totals %j",
  async ([files, hands, totals], { expect }) => {
    const report = JSON.parse((await runCli(["score", "--json", ...files], { cwd: HISTORIES })).stdout);
    expect([report.hands, totalsOf(report)]).toEqual([hands, totals]);
  },
);

test.concurrent.for(REFUSED)("%s is refused: %s", async ([file, cause], { expect }) => {
  expect(await runCli(["score", file], { cwd: HISTORIES })).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining(cause),
  });
});

test("hands that count once are told of", async () => {
  const files = { "a.phhs": history("overlap-a.phhs"), "b.phhs": history("overlap-b.phhs") };
  expect(await count(await ARCHIVES["logs.tar"](files))).toEqual({
    hands: 3,
    warnings: ["in/b.phhs: One of its hands is also in an earlier file, and counts once."],
  });
});

test("whatever else lies beside the logs is skipped by name, even if it quotes a hand", async () => {
  const others = {
    "README.md": `# Logs\n\nEach line is\n\n    STATE:hand:betting:cards:values:names\n`,
    "README.txt": FILES["a/2.log"].replaceAll("b|c", "x|y"),
    "chart.svg": `<?xml?>\n<svg>${"x".repeat(70_000)}</svg>\n`,
    "settings.toml": 'variant = "large"\n',
  };
  const unseen = { "__MACOSX/._m.log": "\0\x05\x16\x07", "empty/": "" };
  expect(await count(ARCHIVES["logs.zip"]({ ...others, ...unseen, "m.log": FILES["a/2.log"] }))).toEqual({
    hands: 7,
    warnings: [
      "in/README.md: It has no hands, and is skipped. So are these files without hands: in/README.txt, in/chart.svg, in/settings.toml.",
    ],
  });
});

test("a zip file with any one byte changed gives its own hands or is refused, and its text is never blamed", async () => {
  const sound = Buffer.from(zipSync({ "m.phh": readFileSync(join(cwd, "tiny.phh")) }, { level: 0 }));
  for (let at = 4; at < sound.length; at += 2) {
    const outcome = await count(Buffer.from(sound.with(at, sound[at] ^ 1))).then(
      ({ hands }) => `${hands} hands`,
      ({ message }) => message,
    );
    expect(outcome).toMatch(/^1 hands$|damaged|encrypted|a method other than/);
  }
});

test("a zip file's directory decides what it holds, and may not list the same bytes again and again", async () => {
  const zip = Buffer.from(
    zipSync({ "m.log": Buffer.from(FILES["a/1.log"]), "n.log": Buffer.from(FILES["a/2.log"]) }),
  );
  const [start, second, end] = [
    zip.indexOf(DIRECTORY_ENTRY),
    zip.lastIndexOf(DIRECTORY_ENTRY),
    zip.length - 22,
  ];
  const listing = (times) => {
    const last = Buffer.from(zip.subarray(end));
    for (const at of [8, 10]) last.writeUInt16LE(times, at);
    last.writeUInt32LE(times * (second - start), 12);
    return Buffer.concat([zip.subarray(0, start), ...Array(times).fill(zip.subarray(start, second)), last]);
  };
  expect((await count(listing(1))).hands).toBe(1500);
  const miscounted = zip.with(end + 8, 1).with(end + 10, 1);
  await expect(count(miscounted)).rejects.toThrow("more entries than it counts");
  await expect(count(listing(2))).rejects.toThrow("its entries overlap");
});

test("a zip file that is too large to hold is read from a stream", async () => {
  const files = { "zeros.bin": Buffer.alloc(17_000_000), "m.log": Buffer.from(FILES["a/2.log"]) };
  expect((await count(zipSync(files, { level: 0 }))).hands).toBe(7);
});
