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

test("the example agent beats call as a script, with no illegal action", async () => {
  const { status, stdout, stderr } = await runCli(match("--hands", 300, "--duplicate", AGENT, "call"));
  expect([status, stderr]).toEqual([0, ""]);
  expect(JSON.parse(stdout)).toMatchObject({
    hands: 600,
    significant: true,
    verdict: expect.stringMatching(/^agent is ahead/),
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
  [client(""), ["--t_response", 20], "mine ran out of time.\n"],
  [client("process.exit(5)"), [], "mine exited with status 5 in mid-match.\n"],
])("a script that fails ends the match with the reason (%#)", async (script, flags, reason) => {
  const { status, stderr } = await runCli(match("--hands", 5, "call", "./mine.sh", ...flags), {
    cwd: folderWith(script),
  });
  expect([status, stderr]).toEqual([1, `acpc-poker: ${reason}`]);
});

test("illegal actions are counted in a warning", async () => {
  const cwd = folderWith(client('s.write(String(chunk).trim().split("\\r\\n").pop() + ":r\\n")'));
  const { status, stderr } = await runCli(match("--hands", 1, "mine.sh", "call"), { cwd });
  expect([status, stderr]).toEqual([
    0,
    "WARNING: the dealer changed 4 illegal or unreadable actions of mine.\n",
  ]);
});

test.each([
  ["built-in bots", "call"],
  ["a script", "mine.sh"],
])("Ctrl-C among %s prints the result so far, keeps the log and leaves no process", async (_, bot) => {
  const cwd = folderWith(`sleep 50 & echo $$ $! > pids; exec node "${AGENT}" "$@"`);
  const read = (name) => (existsSync(join(cwd, name)) ? readFileSync(join(cwd, name), "utf8") : "");
  const running = startCli(match("--hands", 1e9, "--duplicate", "--log", "m.log", bot, "call"), { cwd });
  onTestFinished(() => void running.kill());
  await expect.poll(() => read("m.log").includes("STATE:3:")).toBe(true);
  const { status, stdout } = await running.kill("SIGINT");
  expect([status, JSON.parse(stdout).hands]).toEqual([130, read("m.log").match(/^STATE/gm).length]);
  expect((read("pids").match(/\d+/g) ?? []).map(isRunning)).toEqual(bot === "call" ? [] : [false, false]);
});
