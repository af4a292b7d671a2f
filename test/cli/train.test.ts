import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI, runCli, startCli } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";

const TRAIN = ["train", "--game", "leduc.limit.2p", "--out", "leduc.strategy"];
const MATCH = ["match", "--game", "leduc.limit.2p", "--hands", 300, "--seed", 1, "--json"];
const iterationsIn = (stdout) => Number(/after ([\d,]+) iterations/.exec(stdout)[1].replaceAll(",", ""));

test("a strategy trained on two threads plays by its path and by a registered name, in its own game only", async () => {
  const cwd = scratchFolder();
  const trained = await runCli([...TRAIN, "--iterations", 2000, "--threads", 2], { cwd });
  expect(trained).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/every card and bet size.*\n.*2 threads takes \d+ kB/),
  });
  writeFileSync(join(cwd, "bots.toml"), '[bots.mine]\nstrategy = "leduc.strategy"\n');
  const [exploited, byPath, byName, otherGame] = await Promise.all([
    runCli(["exploit", "--game", "leduc.limit.2p", "--json", "leduc.strategy"], { cwd }),
    runCli([...MATCH, "leduc.strategy", "raise"], { cwd }),
    runCli([...MATCH, "--bots", "bots.toml", "mine", "raise"], { cwd }),
    runCli(["match", "--game", "kuhn.limit.2p", "--hands", 1, "leduc.strategy", "raise"], { cwd }),
  ]);
  expect(JSON.parse(exploited.stdout).mbbPerHand).toBeLessThan(20);
  const [first, second] = [byPath, byName].map(({ stdout }) => JSON.parse(stdout).players[0]);
  expect([first.name, second.name, second.total]).toEqual(["leduc", "mine", first.total]);
  expect(otherGame).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("leduc.strategy is a strategy for leduc.limit.2p."),
  });
});

test.each([
  ["SIGINT", 130],
  ["SIGHUP", 129],
])("%s leaves a checkpoint and a strategy, and only --resume goes on from them", async (signal, status) => {
  const cwd = scratchFolder();
  await runCli([...TRAIN, "--iterations", 50, "--threads", 1], { cwd });
  const running = startCli([...TRAIN, "--minutes", 30, "--threads", 1, "--resume"], { cwd });
  await running.waitFor(/of memory/, "stderr");
  const stopped = await running.kill(signal);
  expect(stopped.status).toBe(status);
  const done = iterationsIn(stopped.stdout);
  expect(done).toBeGreaterThanOrEqual(50);
  expect(await runCli(TRAIN, { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Add --resume"),
  });
  const resumed = await runCli([...TRAIN, "--iterations", done + 10, "--threads", 1, "--resume"], { cwd });
  expect(iterationsIn(resumed.stdout)).toBe(done + 10);
  expect(readdirSync(cwd).sort()).toEqual(["leduc.strategy", "leduc.strategy.checkpoint"]);
});

test("a shorter run's strategy, or another game's, never costs the one that was there", async () => {
  const cwd = scratchFolder();
  const read = (name) => readFileSync(join(cwd, name));
  const train = (...more) => runCli([...TRAIN, "--threads", 1, ...more], { cwd });
  await train("--iterations", 100);
  const longer = read("leduc.strategy");
  rmSync(join(cwd, "leduc.strategy.checkpoint"));
  expect(await train("--iterations", 5)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(
      "The strategy that was in leduc.strategy is kept as leduc-old1.strategy.",
    ),
  });
  const shorter = read("leduc.strategy");
  await train("--game", "kuhn.limit.2p", "--checkpoint", "kuhn.checkpoint", "--iterations", 5);
  const kuhn = read("leduc.strategy");
  await train("--iterations", 10, "--resume");
  expect([1, 2, 3].map((number) => read(`leduc-old${number}.strategy`))).toEqual([longer, shorter, kuhn]);
});

test("a strategy for any table resumes, and plays by its path at tables of any size, but only no-limit hold'em", async () => {
  const cwd = scratchFolder();
  const train = ["train", "--any-table", "--out", "any.strategy", "--threads", 2];
  expect(iterationsIn((await runCli([...train, "--iterations", 20], { cwd })).stdout)).toBe(20);
  expect(iterationsIn((await runCli([...train, "--iterations", 50, "--resume"], { cwd })).stdout)).toBe(50);
  expect(readdirSync(cwd).sort()).toEqual(["any.strategy", "any.strategy.checkpoint"]);
  const match = (game, ...bots) =>
    runCli(["match", "--game", game, "--hands", 30, "any.strategy", ...bots], { cwd });
  const state = "MATCHSTATE:2:0:ccc/cc:||AsKs/2c7dJh";
  const [two, three, limit, asked, otherKind] = await Promise.all([
    match("holdem.nolimit.2p.reverse_blinds", "random"),
    match("holdem.nolimit.3p", "random", "call"),
    match("holdem.limit.3p", "random", "call"),
    runCli(["ask", "--game", "holdem.nolimit.3p", "--json", "any.strategy", state], { cwd }),
    runCli(["train", "--game", "leduc.limit.2p", "--out", "any.strategy", "--resume"], { cwd }),
  ]);
  expect([two.status, three.status]).toEqual([0, 0]);
  expect(limit).toMatchObject({ status: 2, stderr: expect.stringContaining("only no-limit Texas hold'em") });
  expect(JSON.parse(asked.stdout).actions[0]).toEqual({
    action: "c",
    probability: expect.any(Number),
    value: expect.any(Number),
  });
  expect(otherKind.stderr).toContain("any.strategy.checkpoint is a checkpoint for any table");
});

test("a strategy for one table of more than two plays only there, and train must be told what to train", async () => {
  const cwd = scratchFolder();
  const train = (...args) =>
    runCli(["train", ...args, "--out", "three.strategy", "--iterations", 20], { cwd });
  const match = (game, ...bots) =>
    runCli(["match", "--game", game, "--hands", 30, "three.strategy", ...bots], { cwd });
  expect((await train()).stderr).toContain("--game or --any-table");
  expect((await train("--game", "holdem.limit.3p")).stderr).toContain("only no-limit Texas hold'em");
  expect((await train("--game", "holdem.nolimit.3p")).status).toBe(0);
  expect((await match("holdem.nolimit.3p", "random", "call")).status).toBe(0);
  expect((await match("holdem.nolimit.2p.reverse_blinds", "random")).stderr).toContain(
    "three.strategy is a strategy for holdem.nolimit.3p.",
  );
});

test("the second of two runs at once is refused, and a killed run is in nobody's way", async () => {
  const cwd = scratchFolder();
  const first = startCli([...TRAIN, "--minutes", 1, "--threads", 1], { cwd });
  const quick = [...TRAIN, "--iterations", 5, "--threads", 1];
  await first.waitFor(/of memory/, "stderr");
  const refusals = await Promise.all([
    runCli([...quick, "--checkpoint", "other.checkpoint"], { cwd }),
    runCli([...quick, "--out", "other.strategy", "--checkpoint", "leduc.strategy.checkpoint"], { cwd }),
  ]).finally(() => first.kill());
  expect(refusals.map(({ status, stderr }) => [status, stderr])).toEqual(
    ["leduc.strategy", "leduc.strategy.checkpoint"].map((file) => [
      1,
      `acpc-poker: Another run is being trained: ${file} is in use by process ${first.child.pid}.\n`,
    ]),
  );
  expect((await runCli(quick, { cwd })).status).toBe(0);
  expect(readdirSync(cwd).sort()).toEqual(["leduc.strategy", "leduc.strategy.checkpoint"]);
});

test.runIf(process.platform === "linux")("memory that the system refuses is explained in a sentence", () => {
  const large = "train --any-table --out tables.strategy --threads 256 --iterations 5";
  const limited = ["-c", 'ulimit -v 2000000 && exec "$@"', "sh", process.execPath, CLI];
  const { status, stderr } = spawnSync("sh", [...limited, ...large.split(" ")], {
    cwd: scratchFolder(),
    encoding: "utf8",
  });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/The system refused 1\d{3} MB of memory/)]);
});

test("a wrong path is refused before any work, and another kind of file is left alone", async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "agent.py"), "print()");
  const refusals = await Promise.all(
    [["--out", "agent.py"], ["--out", "no/such.strategy"], ["--resume"]].map((more) =>
      runCli([...TRAIN, ...more], { cwd }),
    ),
  );
  expect(refusals.map(({ status, stderr }) => [status, stderr])).toEqual([
    [2, "acpc-poker: agent.py is not a strategy file from train, so it will not be replaced.\n"],
    [
      2,
      "acpc-poker: The strategy cannot be written to no/such.strategy: its folder is missing or read-only.\n",
    ],
    [2, "acpc-poker: There is no checkpoint at leduc.strategy.checkpoint to resume from.\n"],
  ]);
  expect([readFileSync(join(cwd, "agent.py"), "utf8"), existsSync(join(cwd, "leduc.strategy"))]).toEqual([
    "print()",
    false,
  ]);
});

test("the file from solve --strategy plays exactly as equilibrium does", async () => {
  const cwd = scratchFolder();
  const kuhn = ["--game", "kuhn.limit.3p"];
  await runCli(["solve", ...kuhn, "--strategy", "solved.json"], { cwd });
  const totals = async (bot) => {
    const { stdout } = await runCli(
      ["match", ...kuhn, "--hands", 500, "--seed", 1, "--json", bot, "solved.json", "random"],
      { cwd },
    );
    return JSON.parse(stdout).players.map(({ total }) => total);
  };
  expect(await totals("solved.json")).toEqual(await totals("equilibrium"));
});
