import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { makeGame } from "../../core/poker/notation/definition.ts";
import { SourceReader } from "../../core/results/scoring/sources.ts";
import { logLines } from "../results/logs.ts";
import { NO_LIMIT } from "../support/api.ts";
import { ARCHIVES, bzip2 } from "../support/archives.ts";
import { runCli } from "../support/cli.ts";
import { HEADS_UP, shipped } from "../support/games.ts";
import { scratchFolder } from "../support/scratch.ts";

const cwd = fileURLToPath(new URL("../fixtures/logs", import.meta.url));
const logOf = (game, names, options) => `${[...logLines(game, names, options)].join("\n")}\n`;
const totalsOf = (stdout) =>
  Object.fromEntries(JSON.parse(stdout).players.map(({ name, total }) => [name, total]));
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
  [["pokerstars.txt"], null, /It is a PokerStars hand history/],
])("%j is scored or refused as it should be", async ([names, totals, message], { expect }) => {
  const input = Buffer.concat(names.map((name) => readFileSync(join(cwd, name))));
  const { status, stdout, stderr } = await runCli(["score", "--json", "--game", NO_LIMIT], { input });
  expect([status, totals && totalsOf(stdout), stderr]).toEqual([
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
  await expect(count(zip)).rejects.toThrow("a method other than deflate");
});
