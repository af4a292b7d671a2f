import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { callBot } from "../../core/bots/simple.ts";
import { logLines, scoreOf } from "../results/logs.ts";
import { runCli } from "../support/cli.ts";
import { HEADS_UP, shipped } from "../support/games.ts";
import { scratchFolder } from "../support/scratch.ts";

const KUHN = shipped("kuhn.limit.2p");
const calls = (names, options) => [...logLines(KUHN, names, { hands: 200, bot: callBot(KUHN), ...options })];

/** Scores these logs as the files 0.log, 1.log and so on. */
function score(logs, ...flags) {
  const cwd = scratchFolder();
  for (const [at, lines] of logs.entries()) writeFileSync(join(cwd, `${at}.log`), lines.join("\n"));
  return runCli(["score", ...flags, ...logs.map((_, at) => `${at}.log`)], { cwd });
}

const figuresOf = async (...logs) => JSON.parse((await score(logs, "--json")).stdout);

test("a log on standard input scores to its SCORE line", async () => {
  const lines = [...logLines(HEADS_UP, ["a", "b"], { hands: 40 })];
  const { status, stdout, stderr } = await runCli(["score", "--json"], { input: lines.join("\n") });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const { hands, players } = JSON.parse(stdout);
  expect(hands).toBe(40);
  expect(players).toMatchObject(
    scoreOf(lines).map((total, seat) => ({ name: "ab"[seat], hands: 40, total, mbbPerHand: total / 4 })),
  );
  expect(players[0].ci95).toBeGreaterThan(0);
  expect(players[0].allInAdjustedTotal).not.toBe(players[0].total);
});

test("the table shows each figure, and names stay text and stay apart", async () => {
  const lines = [
    "STATE:0:cc/cc/r20000c/:AhAd|KhKd/2c3c7s/8d/Ks:-20000|20000:x\x1b[2J|x\x1b[2J",
    "STATE:1:f:8h4c|6c5h:50|-50:x\x1b[2J|x\x1b[2J",
  ];
  expect((await score([lines], "--game", "holdem.nolimit.2p.reverse_blinds")).stdout).toMatchInlineSnapshot(`
    "Player     Hands   Total   mbb/hand       ±95%  All-in adjusted  mbb/hand       ±95%
    x?[2J (1)      2  -20050  -100250.0  1267443.9          18131.8   90659.1  1158286.1
    x?[2J (2)      2   20050   100250.0  1267443.9         -18131.8  -90659.1  1158286.1

    Player     Voluntary entry  Raise  Aggression  Showdown
    x?[2J (1)             0.0%   0.0%       50.0%     50.0%
    x?[2J (2)            50.0%   0.0%        0.0%     50.0%

    Add --adjust to remove the luck of the cards, which usually narrows the intervals.

    With all-in luck removed, x?[2J (1) is ahead, but 2 hands cannot tell skill from luck.
    "
  `);
});

test.each([
  ["two files", [calls(["a", "b"]), calls(["b", "a"])]],
  ["one file", [[...calls(["a", "b"]), ...calls(["b", "a"])]]],
  [
    "alternate lines",
    [
      calls(["a", "b"])
        .slice(0, -1)
        .flatMap((line, at) => [line, calls(["b", "a"])[at]]),
    ],
  ],
])("the same deals with the seats changed, in %s, are scored as duplicate", async (_, logs) => {
  const even = { hands: 400, total: 0, ci95: null };
  expect(await figuresOf(...logs)).toMatchObject({ hands: 400, deals: 200, players: [even, even] });
});

test("replays are paired where their logs overlap, and other deals stay apart", async () => {
  const late = calls(["b", "a"]).filter((_, at) => at < 4 || at >= 4 + 133);
  const figures = await figuresOf(calls(["a", "b"]).slice(0, 4 + 180), calls(["b", "c"], { seed: 2 }), late);
  expect(figures).toMatchObject({ hands: 180 + 200 + 67, deals: 400 });
  expect(figures.players.map(({ name, hands }) => [name, hands])).toEqual([
    ["a", 247],
    ["b", 447],
    ["c", 200],
  ]);
});

test("a long duplicate match in a pipe is scored in a small heap, and leaves no file", async () => {
  const folder = scratchFolder();
  const input = [...calls(["a", "b"], { hands: 50_000 }), ...calls(["b", "a"], { hands: 50_000 })].join("\n");
  const options = { input, env: { TMPDIR: folder }, nodeArgs: ["--max-old-space-size=16"] };
  const { stdout } = await runCli(["score", "--json", "-"], options);
  expect(JSON.parse(stdout)).toMatchObject({
    hands: 100_000,
    deals: 50_000,
    players: [{ ci95: null }, { total: 0 }],
  });
  expect(readdirSync(folder)).toEqual([]);
});

test.each([
  [
    [calls(["a", "b"]), calls(["a", "b"]).with(99, "STATE:95:f:As|Ks:1|-1:b|a")],
    [],
    /1\.log:100: "f" is illegal.*fold\.\n$/,
  ],
  [
    [calls(["a", "b"])],
    ["--game", "leduc.limit.2p"],
    /0\.log:5: .* looks wrong: this hand fits kuhn\.limit\.2p\. .*--game/,
  ],
  [[["TO 1 at 1.5 MATCHSTATE:0:0::As|"]], [], /0\.log: The file has no hands/],
  [
    [calls(["a", "b"]), [...logLines(HEADS_UP, ["a", "b"], { hands: 1 })]],
    [],
    /1\.log: .* Score each game by itself/,
  ],
  [[], ["missing.log"], /missing\.log cannot be read: no such file/],
])("a fault is reported with its file, and no result is printed (%#)", async (logs, flags, message) => {
  expect(await score(logs, ...flags)).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});
