import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCli } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";

const LEDUC = ["match", "--game", "leduc.limit.2p", "--hands", 400, "--seed", 1];

async function json(args, cwd = undefined) {
  const { status, stdout, stderr } = await runCli([...args, "--json"], { cwd });
  expect(status, stderr).toBe(0);
  return { ...JSON.parse(stdout), stderr };
}

const estimators = ({ players }) => players.map(({ luckAdjusted }) => luckAdjusted?.estimator);
const adjusted = ({ players }) => players.map(({ luckAdjusted }) => luckAdjusted);

test("AIVAT is on against a strategy, decides the verdict, and comes again from the log", async () => {
  const cwd = scratchFolder();
  const played = await json([...LEDUC, "--log", "m.log", "equilibrium", "shark"], cwd);
  expect(estimators(played)).toEqual(["aivat", "aivat"]);
  expect(played.players[0].luckAdjusted.ci95).toBeLessThan(played.players[0].ci95 / 2);
  expect(played.verdict).toMatch(/^With luck removed, equilibrium is ahead/);
  expect(readFileSync(join(cwd, "m.log"), "utf8")).toContain(
    "\n# strategy equilibrium solved.1 equilibrium\n",
  );
  const [scored, plain] = await Promise.all([
    json(["score", "--adjust", "m.log"], cwd),
    json(["score", "m.log"], cwd),
  ]);
  expect([scored.players, scored.verdict]).toEqual([played.players, played.verdict]);
  expect(plain.players[0]).not.toHaveProperty("luckAdjusted");
});

test("among simple bots it is offered, and either flag ends the offer", async () => {
  const [offered, asked, declined, off] = await Promise.all([
    runCli([...LEDUC, "call", "random"]),
    runCli([...LEDUC, "--adjust", "call", "random"]),
    runCli([...LEDUC, "--no-adjust", "call", "random"]),
    json([...LEDUC, "--no-adjust", "equilibrium", "random"]),
  ]);
  expect([offered, asked, declined].map(({ stdout }) => stdout.includes("Add --adjust"))).toEqual([
    true,
    false,
    false,
  ]);
  expect(asked.stdout).toMatch(/Luck adjusted.*Luck adjustment: card luck.*With card luck removed/s);
  expect(estimators(off)).toEqual([undefined, undefined]);
});

test("in a round robin in duplicate, each table has the best estimator that applies, in any number of jobs", async () => {
  const cwd = scratchFolder();
  const args = [...LEDUC, "--duplicate", "equilibrium", "random", "call"];
  const [one, two] = await Promise.all([json(args), json([...args, "--jobs", 2, "--log", "m.log"], cwd)]);
  expect(estimators(one)).toEqual(["aivat", "cards", "cards"]);
  expect(one.crossTable[1].map((cell) => cell?.luckAdjusted.estimator)).toEqual([
    "aivat",
    undefined,
    "cards",
  ]);
  expect(two.players).toEqual(one.players);
  const scored = adjusted(await json(["score", "--adjust", "m.log"], cwd));
  expect(scored).toEqual(
    adjusted(one).map(({ estimator, total, mbbPerHand, ci95 }) => ({
      estimator,
      total: expect.closeTo(total, 5),
      mbbPerHand: expect.closeTo(mbbPerHand, 4),
      ci95: expect.closeTo(ci95, 4),
    })),
  );
});

test("a strategy that has moved or changed falls back to card luck, until it is given", async () => {
  const cwd = scratchFolder();
  await runCli(["solve", "--game", "leduc.limit.2p", "--strategy", "my own.json"], { cwd });
  const played = await json([...LEDUC, "--log", "m.log", "my own.json", "random"], cwd);
  const score = (...more) => json(["score", "--adjust", "m.log", ...more], cwd);
  expect([estimators(played), adjusted(await score())]).toEqual([["aivat", "aivat"], adjusted(played)]);

  renameSync(join(cwd, "my own.json"), join(cwd, "moved.json"));
  const missing = await score();
  writeFileSync(join(cwd, "my own.json"), `${readFileSync(join(cwd, "moved.json"), "utf8")}\n`);
  const [changed, given] = await Promise.all([score(), score("--strategy", "moved.json")]);
  for (const fallback of [missing, changed]) {
    expect(estimators(fallback)).toEqual(["cards", "cards"]);
    expect(fallback.stderr).toMatch(
      /^WARNING: "my_own" played version "\w+" of ".*my own.json", which is not here/,
    );
  }
  expect([adjusted(given), given.stderr]).toEqual([adjusted(played), ""]);
});

test("a log that lacks some hole cards has only its all-ins adjusted", async () => {
  const input = "STATE:0:f:2c3c|:50|-50:a|b\nSTATE:1:f:|4d5d:50|-50:b|a\n";
  const { stdout } = await runCli(
    ["score", "--adjust", "--json", "--game", "holdem.nolimit.2p.reverse_blinds"],
    { input },
  );
  expect(estimators(JSON.parse(stdout))).toEqual(["all-in", "all-in"]);
});
