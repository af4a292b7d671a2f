import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { isRunning } from "../acpc/programs/processes.ts";
import { CLI, runCli, startCli } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";

const GAME = "holdem.nolimit.2p.reverse_blinds";
const AGENT = resolve("docs/examples/agent.mjs");
const match = (...args) => ["match", "--game", GAME, "--seed", 1, "--json", ...args];

function folderWith(script) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "mine.sh"), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return cwd;
}

/** A script that greets the dealer and then runs this code on each chunk that it is sent. */
function client(onData) {
  return `exec node -e 'const s = net.connect(process.argv[2], process.argv[1]); s.write("VERSION:2.0.0\\n");
    s.on("data", (chunk) => { ${onData} });' "$@"`;
}

/** Calls in every state. The dealer ignores the answers that it did not ask for. */
const CALLS = 's.write(String(chunk).trim().split("\\r\\n").pop() + ":c\\n")';

test("the example agent beats call as a script, with no illegal action", async () => {
  const { status, stdout, stderr } = await runCli(match("--hands", 300, "--duplicate", AGENT, "call"));
  expect([status, stderr]).toEqual([0, ""]);
  expect(JSON.parse(stdout)).toMatchObject({
    hands: 600,
    significant: true,
    verdict: expect.stringMatching(/^With card luck removed, agent is ahead/),
  });
});

test("as a registered bot it plays its own games, and no other", async () => {
  const play = (game) =>
    runCli(
      `match --game ${game} --hands 20 --seed 1 --bots docs/examples/bots.toml pairs raise pairs`.split(" "),
    );
  expect(await play("holdem.limit.3p")).toMatchObject({
    status: 0,
    stderr: "",
    stdout: expect.stringMatching(/^pairs-2 +20 /m),
  });
  expect(await play("kuhn.limit.3p")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("It is registered for"),
  });
});

test("a script that leaves its agent in the background plays", async () => {
  const cwd = folderWith(`node "${CLI}" bot fold --game ${GAME} "$1" "$2" &`);
  const { stdout } = await runCli(match("--hands", 10, "mine.sh", "raise"), { cwd });
  expect(JSON.parse(stdout).players[0]).toMatchObject({ name: "mine", mbbPerHand: -750 });
});

test.each([
  [
    "echo oops >&2; exit 3",
    [],
    "mine exited with status 3 before it connected. The end of its standard error:\n  oops\n",
  ],
  ["exec sleep 50", ["--start_timeout", 20], "mine did not connect within --start_timeout 20 ms.\n"],
  [
    client(""),
    ["--t_response", 20],
    "mine ran out of time at MATCHSTATE:1:0::|Kd5c (--t_response allows 20 ms for one answer).\n",
  ],
  [client("process.exit(5)"), [], "mine exited with status 5 in mid-match.\n"],
])("a script that fails ends the match with the reason (%#)", async (script, flags, reason) => {
  const { status, stderr } = await runCli(match("--hands", 5, "call", "./mine.sh", ...flags), {
    cwd: folderWith(script),
  });
  expect([status, stderr]).toEqual([1, `acpc-poker: ${reason}`]);
});

test.each([
  ["crashes", 1, `if (/:10:/.test(chunk)) process.exit(5); ${CALLS}`, "exited with status 5 in mid-match"],
  ["stalls", 2, `if (/:10:/.test(chunk)) s.pause(); else { ${CALLS} }`, "ran out of time"],
])("a bot that %s loses only its own tables (--jobs %d)", async (_, jobs, onData, phrase) => {
  const cwd = folderWith(client(onData));
  const flags = ["--hands", 100, "--jobs", jobs, "--t_response", 4000, "--log", "m.log"];
  const { status, stdout, stderr } = await runCli(match(...flags, "mine.sh", "fold", "raise"), { cwd });
  const { players, crossTable, rankings, failedTables, best, verdict } = JSON.parse(stdout);
  expect([best, verdict]).toEqual([null, expect.stringContaining("so none is named the best")]);
  expect([status, crossTable[1][2].hands]).toEqual([1, 100]);
  expect(stderr).toContain(`WARNING: mine v raise was not finished: mine ${phrase}`);
  expect(stderr).toContain("acpc-poker: mine failed, at 2 of the 3 tables.");
  expect(failedTables.map((table) => [table.failed, ...table.players])).toEqual([
    ["mine", "mine", "fold"],
    ["mine", "mine", "raise"],
  ]);
  expect(rankings.totalBankroll).toEqual([
    { name: "raise", rank: 1, total: 7500 },
    { name: "fold", rank: 2, total: -7500 },
  ]);
  expect(
    JSON.parse((await runCli(["score", "--adjust", "--json", "m.log"], { cwd })).stdout).players,
  ).toEqual(players);
});

test("a program that does not adapt gets one result on any number of jobs", async () => {
  const play = async (jobs) =>
    JSON.parse((await runCli(match("--hands", 60, "--jobs", jobs, AGENT, "random"))).stdout);
  expect(await play(2)).toEqual(await play(1));
});

test("illegal actions are counted in a warning", async () => {
  const cwd = folderWith(client('s.write(String(chunk).trim().split("\\r\\n").pop() + ":r\\n")'));
  const { status, stderr } = await runCli(match("--hands", 1, "mine.sh", "call"), { cwd });
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(
      /^WARNING: mine sent "MATCHSTATE:\S+:r": bad action format.*\nWARNING: the dealer changed 4 illegal or unreadable actions of mine\.\n$/,
    ),
  ]);
});

test.each([
  ["built-in bots", "call", 1],
  ["a script", "mine.sh", 1],
  ["scripts in threads", "mine.sh", 2],
])("Ctrl-C among %s prints the result so far, keeps the log and leaves no process", async (_, bot, jobs) => {
  const cwd = folderWith(`sleep 50 & echo $$ $! >> pids; exec node "${AGENT}" "$@"`);
  const read = (name) => (existsSync(join(cwd, name)) ? readFileSync(join(cwd, name), "utf8") : "");
  const running = startCli(
    match("--hands", 1e9, "--jobs", jobs, "--duplicate", "--log", "m.log", bot, "call"),
    { cwd },
  );
  onTestFinished(() => void running.kill());
  await expect.poll(() => read("m.log").includes("STATE:3:")).toBe(true);
  const { status, stdout } = await running.kill("SIGINT");
  expect([status, JSON.parse(stdout).hands]).toEqual([130, read("m.log").match(/^STATE/gm).length]);
  const pids = read("pids").match(/\d+/g) ?? [];
  expect([pids.length > 0, pids.filter(isRunning)]).toEqual([bot !== "call", []]);
});
