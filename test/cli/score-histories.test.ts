import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { logLines } from "../results/logs.ts";
import { ARCHIVES } from "../support/archives.ts";
import { runCli } from "../support/cli.ts";
import { HEADS_UP } from "../support/games.ts";
import { history, historyText, totalsOf } from "../support/histories.ts";
import { scratchFolder } from "../support/scratch.ts";

const EIGHT = historyText("888-raise-is-chips-added.txt");
const ALL_IN = historyText("stars-run-twice.txt");
/** The same play for ten times the money. */
const HIGHER = EIGHT.replaceAll("900000009", "900000011").replace(
  /\$([\d.]+)/g,
  (_, amount) => `$${Number((10 * amount).toFixed(2))}`,
);
const OMAHA = ALL_IN.replace("Hold'em No", "Omaha Pot");

const scratch = scratchFolder(afterAll);

/** Scores a folder that has these files. */
async function score(files, ...flags) {
  const cwd = mkdtempSync(join(scratch, "test-"));
  mkdirSync(join(cwd, "hands"));
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(cwd, "hands", name), bytes);
  const run = await runCli(["score", ...flags, "hands"], { cwd });
  return { ...run, report: flags.includes("--json") && run.status === 0 ? JSON.parse(run.stdout) : null };
}

test.concurrent("a folder of several sites keeps its units apart, counts each hand once, and tells what it skips", async ({
  expect,
}) => {
  const { report, stderr } = await score(
    {
      "a.txt": `${EIGHT}\n${OMAHA}\n${OMAHA}\n${HIGHER}`,
      "b.zip": await ARCHIVES["logs.zip"]({
        "again.txt": EIGHT,
        "cut.txt": ALL_IN.slice(0, 400),
        "notes.txt": "Play less.",
      }),
      "c.txt": history("stars-bounty-side-pot.txt"),
      "d.txt": history("winamax-no-uncalled-line.txt"),
      "e.txt": "Ignition Hand #1 TBL#2 HOLDEM No Limit\n",
    },
    "--json",
  );
  expect(report).toMatchObject({
    hands: 4,
    deals: 4,
    repeats: 1,
    significant: false,
    best: null,
    owner: { names: ["Ann", "Ann Lee"] },
  });
  expect(report.owner.results).toMatchObject([
    {
      unit: "USD",
      hands: 2,
      total: -110,
      mbbPerHand: -10_000,
      byPosition: [{ position: "button", hands: 2 }],
      byStake: [
        { stake: "$0.50/$1.00", total: -10 },
        { stake: "$5/$10", total: -100 },
      ],
    },
    { unit: "EUR", total: 2.7 },
    { unit: "tournament chips", total: 490, byStake: [{ stake: "$4.50+$4.50+$1.00" }] },
  ]);
  expect(report.players.filter(({ name }) => name === "Bob").map(({ unit, total }) => [unit, total])).toEqual(
    [
      ["USD", -5.5],
      ["tournament chips", 1020],
      ["EUR", -3],
    ],
  );
  expect(report.skipped).toMatchObject({
    hands: 4,
    causes: [
      { cause: "other_game", name: "Omaha", hands: 2 },
      { cause: "cut_short" },
      { cause: "other_site" },
    ],
    listed: [
      { file: "hands/a.txt", line: 24 },
      { file: "hands/b.zip/cut.txt", line: 1 },
      { file: "hands/e.txt" },
    ],
  });
  expect(stderr.trim().split("\n")).toEqual([
    "WARNING: hands/a.txt:24: The game is Omaha, and only Texas hold'em is read. All such hands are skipped.",
    "WARNING: hands/b.zip/cut.txt:1: The hand stops before its end. It is skipped.",
    "WARNING: hands/e.txt:1: The hand is from Ignition, Bovada or Bodog, whose files are not read. All such hands are skipped.",
    "WARNING: hands/b.zip/notes.txt: It has no hands, and is skipped.",
  ]);
});

test("the report leads with the owner, and names stay text", async () => {
  const input = `${ALL_IN}\n${EIGHT}\n${OMAHA}`.replaceAll("Cy", "C\x1b[2J");
  expect((await runCli(["score"], { input })).stdout).toMatchInlineSnapshot(`
    "Ann: 2 hands in USD
    Net          -$10.50
    Rate         -525.0 bb/100 ± 6035.4
    All-in luck  -$24.69 in 1 all-in. Without it the rate is 709.6 bb/100 ± 21722.4
    With all-in luck removed, you are ahead in big blinds, but 2 hands cannot tell skill from luck.

    Position  Hands      Net  bb/100    ±95%  Voluntary entry   Raise  Aggression  Showdown
    Button        2  -$10.50  -525.0  6035.4           100.0%  100.0%       50.0%     50.0%

    Stake        Hands      Net  bb/100    ±95%  Voluntary entry   Raise  Aggression  Showdown
    $0.50/$1.00      2  -$10.50  -525.0  6035.4           100.0%  100.0%       50.0%     50.0%

    Opponent  Hands     Net  bb/100  ±95%  Voluntary entry   Raise  Aggression  Showdown
    Bob           2  -$1.00   -50.0     -            50.0%    0.0%        0.0%     50.0%
    C?[2J         1  +$9.48   948.0     -           100.0%  100.0%      100.0%      0.0%

    Read 2 hands. Skipped 1: 1 of Omaha.
    "
  `);
});

test.concurrent("all-in luck is the result less its mean over every board, after rake", async ({
  expect,
}) => {
  const turn = ALL_IN.replace(
    "Ann: raises",
    "Ann: calls $0.50\nBob: checks\n*** FLOP *** [2c 7d 9h]\nBob: checks\nAnn: checks\n*** TURN *** [2c 7d 9h] [Js]\nBob: checks\nAnn: raises",
  )
    .replace("raises $49 to $50", "bets $49")
    .replace(/\*\*\* (?:FIRST|SECOND) (?:FLOP|TURN).*\n/g, "")
    .replace("[Kd 8c 4h 5d] [Qs]", "[2c 7d 9h Js] [Kd]");
  const [valued, plain] = await Promise.all([
    score({ a: turn }, "--json"),
    score({ a: turn }, "--json", "--no-adjust"),
  ]);
  // Aces beat kings on 42 of the 44 rivers, for a pot of $79 after rake. That is worth $75.41, and each put in $40.
  expect(valued.report.owner.results).toMatchObject([
    { total: -0.5, allIns: 1, allInLuck: -35.91, allInAdjustedTotal: 35.41 },
  ]);
  expect(plain.report.owner.results).toMatchObject([
    { total: -0.5, unvaluedAllIns: 1, allInAdjustedTotal: null },
  ]);
});

test.concurrent("--player chooses whose report it is, and a name that no hand has is refused", async ({
  expect,
}) => {
  const [chosen, wrong] = await Promise.all(
    ["Cy", "Di"].map((name) => score({ a: EIGHT }, "--json", "--player", name)),
  );
  expect(chosen.report.owner).toMatchObject({
    names: ["Cy"],
    results: [{ total: 9.48, byPosition: [{ position: "big blind" }] }],
  });
  expect(wrong).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('No hand has a player called "Di"'),
  });
});

test.concurrent("two people who play each other are not added up as one owner", async ({ expect }) => {
  const bobs = HIGHER.replace("Dealt to Ann", "Dealt to Bob");
  const { stdout } = await score({ a: EIGHT + EIGHT.replaceAll("900000009", "5"), b: bobs });
  expect(stdout).toMatch(/^Ann: 2 hands in USD\nNet +-\$20.00\n[\s\S]*leaves out 1 hand of yours/);
});

test.concurrent("PHH in a pipe that stops being one game is read again as hand histories", async ({
  expect,
}) => {
  const padding = `# ${"x".repeat(50_000)}\n`;
  const hand = (number, stacks) =>
    `[${number}]\n${padding}${historyText("muck.phh")
      .replace(/finishing.*/, `hand = ${number}`)
      .replace("[20000, 20000]", stacks)}`;
  const input = Array.from({ length: 90 }, (_, at) => hand(at, at < 88 ? "[500, 500]" : "[500, 700]")).join(
    "",
  );
  const { stdout, stderr } = await runCli(["score", "--json"], { input });
  expect([stderr, totalsOf(JSON.parse(stdout))]).toEqual(["", { Ann: 18_000, Bob: -18_000 }]);
});

test.concurrent("a dealer's log beside hand histories is scored alone, with a warning", async ({
  expect,
}) => {
  const log = `${[...logLines(HEADS_UP, ["a", "b"], { hands: 5 })].join("\n")}\n`;
  const { report, stderr } = await score({ "a.txt": EIGHT, "m.log": log }, "--json");
  expect([report.hands, stderr]).toEqual([
    5,
    expect.stringContaining("hands/a.txt: It holds hand histories"),
  ]);
});

test.concurrent("files of which no hand can be read are refused with the first cause", async ({ expect }) => {
  expect(await score({ "a.txt": OMAHA })).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("acpc-poker: hands/a.txt:1: The game is Omaha"),
  });
});

test("hands that show no owner list every player, and say how to name one", async () => {
  const { stdout } = await score({ "a.phh": history("ante.phh") });
  expect(stdout).toMatch(/^Player .*\nCy +1 +\+5 .*Add --player NAME.*1 hand/s);
});

test("--adjust values every player's all-ins, which sum to the same as their results", async () => {
  const { players } = JSON.parse((await score({ "a.txt": ALL_IN }, "--json", "--adjust")).stdout);
  const [ann, bob] = players.map(({ luckAdjusted }) => luckAdjusted);
  expect([ann.estimator, ann.total + bob.total]).toEqual(["all-in", expect.closeTo(-1)]);
  expect(Math.abs(ann.total + 0.5)).toBeGreaterThan(1);
});
