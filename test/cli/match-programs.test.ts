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
  expect([status, stderr]).toEqual([0, "Playing 600 hands: --hands 300 in each of 2 orders of seats.\n"]);
  expect(JSON.parse(stdout)).toMatchObject({
    hands: 600,
    correctedActions: [{ name: "agent", count: 0 }],
    significant: true,
    players: [{ luckAdjusted: { estimator: "cards" } }, { name: "call" }],
    // Pots stay small against a caller, so the adjustment adds noise, and the verdict goes by chips.
    verdict: "agent is ahead, and after 300 deals that is unlikely to be luck.",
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
    "mine exited with status 3 before it connected. FOLDER The end of its standard error:\n  oops\n",
  ],
  ["exec sleep 50", ["--start_timeout", 20], "mine did not connect within --start_timeout 20 ms. FOLDER\n"],
  [
    client(""),
    ["--t_response", 20],
    "mine ran out of time at MATCHSTATE:1:0::|Kd5c (--t_response allows 20 ms for one answer). FOLDER\n",
  ],
  [client("process.exit(5)"), [], "mine exited with status 5 in mid-match. FOLDER\n"],
])(
  "a script that fails ends the match with the reason and its folder (%#)",
  async (script, flags, reason) => {
    const folder = folderWith(script);
    const { status, stderr } = await runCli(match("--hands", 5, "call", join(folder, "mine.sh"), ...flags));
    expect([status, stderr]).toEqual([
      1,
      `acpc-poker: ${reason.replace("FOLDER", `Its working folder is "${folder}".`)}`,
    ]);
  },
);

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

/** Answers every state with an action that no game has. */
const BABBLES = client('s.write(String(chunk).trim().split("\\r\\n").pop() + ":x\\n")');

test.each([1, 2])(
  "illegal actions are counted over all seatings, and the first is told what was legal (--jobs %d)",
  async (jobs) => {
    const flags = ["--hands", 1, "--duplicate", "--jobs", jobs];
    const { status, stdout, stderr } = await runCli(match(...flags, "mine.sh", "call"), {
      cwd: folderWith(BABBLES),
    });
    expect([status, JSON.parse(stdout).correctedActions]).toEqual([0, [{ name: "mine", count: 8 }]]);
    expect(stderr).toContain(
      ':x": invalid action, changed to call. Legal there: f (fold), c (call), r200 to r20000 (raise, as a total for the whole hand).\n',
    );
    expect(stderr.match(/.*the dealer changed.*/g)).toEqual([
      "WARNING: the dealer changed 8 illegal or unreadable actions of mine.",
    ]);
  },
);

test("ask and exploit count illegal actions in their JSON too", async () => {
  const cwd = folderWith(BABBLES);
  const kuhn = ["--game", "kuhn.limit.2p", "--json", "--hands", 6, "--seed", 1, "mine.sh"];
  const runs = await Promise.all([
    runCli(["ask", ...kuhn, "MATCHSTATE:0:0::As|"], { cwd }),
    runCli(["exploit", ...kuhn], { cwd }),
  ]);
  for (const { stdout } of runs)
    expect(JSON.parse(stdout).correctedActions[0].count).toBeGreaterThanOrEqual(6);
});

test("a script or a command inherits the whole environment, and a registered bot does not", async () => {
  const cwd = folderWith(`echo "[$CHECKPOINT]"; ${client(CALLS)}`);
  writeFileSync(join(cwd, "bots.toml"), '[bots.listed]\ncommand = ["./mine.sh"]\n');
  const flags = ["--hands", 1, "--show-output", "--bots", "bots.toml"];
  const { stderr } = await runCli(match(...flags, "mine.sh", "sh mine.sh", "listed"), {
    cwd,
    env: { CHECKPOINT: "seven" },
  });
  expect(new Set(stderr.match(/.*\[.*/g))).toEqual(
    new Set(["mine: [seven]", "mine-2: [seven]", "listed: []"]),
  );
});

test("what a healthy agent prints is offered, shown or saved", async () => {
  const cwd = folderWith(`seq 3000 >&2; printf 'no \\033[31mend'; ${client(CALLS)}`);
  const play = (...flags) => runCli(match("--hands", 2, ...flags, "mine.sh", "call"), { cwd });
  const lines = [...Array.from({ length: 3000 }, (_, at) => `mine: ${at + 1}\n`), "mine: no end\n"].join("");
  const [plain, shown, threaded, refused] = await Promise.all([
    play(),
    play("--show-output", "--save-output", "out.txt"),
    play("--show-output", "--jobs", 2),
    play("--save-output", "mine.sh"),
  ]);
  expect(plain.stderr).toBe(
    "mine wrote to its standard error. Add --show-output or --save-output FILE to read it.\n",
  );
  expect([shown.stderr, shown.stdout]).toEqual([lines, plain.stdout]);
  expect(threaded.stderr.split("\n").sort()).toEqual((lines + lines).split("\n").sort());
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining("mine.sh is not a file from") });
  expect((await play("--save-output", "out.txt")).stderr).toBe("");
  expect(readFileSync(join(cwd, "out.txt"), "utf8").split(/^# What the bots printed.*\n/m)).toEqual([
    "",
    lines,
    lines,
  ]);
});

test("an agent that thinks for longer than a dealer's average budget plays on, unless a budget is asked for", async () => {
  const cwd = folderWith(client('setTimeout(() => s.write(String(chunk).trim() + ":f\\n"), 7200).unref()'));
  const play = (...flags) => runCli(match("--hands", 1, ...flags, "call", "mine.sh"), { cwd });
  const [free, budgeted] = await Promise.all([play(), play("--t_per_hand", 7000)]);
  expect([free.status, JSON.parse(free.stdout).hands]).toEqual([0, 1]);
  expect(budgeted).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("--t_per_hand allows 7000 ms"),
  });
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
