import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { expect, onTestFinished, test } from "vitest";
import { startBotProcess } from "../../../core/acpc/programs/process.ts";
import { makeGame } from "../../../core/poker/notation/definition.ts";
import { HEADS_UP } from "../../support/games.ts";
import { isRunning, STUBBORN } from "./processes.ts";

const SEAT = { game: HEADS_UP, host: "127.0.0.1", port: 4567, env: { PATH: process.env.PATH } };
const botOf = (command, more = {}) => ({
  name: "b",
  description: "",
  games: null,
  command,
  cwd: tmpdir(),
  env: {},
  ...more,
});
const script = (text, ...args) => ["sh", "-c", text, "sh", ...args];

async function start(bot, seat = SEAT) {
  const running = await startBotProcess(bot, seat);
  onTestFinished(running.stop);
  return running;
}

async function outputOf(bot, seat = SEAT) {
  const running = await start(bot, seat);
  await running.exited;
  return running.stderrTail();
}

test("host and port come last unless they have a place, and no shell reads the arguments", async () => {
  const echo = (...args) => outputOf(botOf(script('printf "[%s]" "$@" >&2', ...args)));
  expect(await echo("$HOME; a b")).toBe("[$HOME; a b][127.0.0.1][4567]");
  expect(await echo("--at={host}:{port}", "x")).toBe("[--at=127.0.0.1:4567][x]");
});

test("the game file holds the match's game", async () => {
  expect(await outputOf(botOf(script('cat "$1" >&2', "{game}")))).toBe(makeGame(HEADS_UP).trimEnd());
});

test("a bot gets its own variables and our PATH, but not our settings", async () => {
  const env = { ...SEAT.env, MONGODB_URI: "secret", AWS_SECRET_ACCESS_KEY: "secret" };
  const seen = await outputOf(botOf(script("env >&2"), { env: { THREADS: "4" } }), { ...SEAT, env });
  expect(seen.split("\n")).toEqual(expect.arrayContaining(["THREADS=4", `PATH=${env.PATH}`]));
  expect(seen).not.toContain("secret");
});

test.each([
  [botOf(script("exit 0")), "succeeded", "exited with status 0"],
  [botOf(script("exit 3")), "failed", "exited with status 3"],
  [botOf(script("sleep 50 & exit 4")), "failed", "exited with status 4"],
  [botOf(script("kill -KILL $$")), "failed", "was ended by SIGKILL"],
  [botOf(["./no-such-bot"]), "not_started", 'could not be started: there is no program "./no-such-bot"'],
  [
    botOf([tmpdir()]),
    "not_started",
    expect.stringMatching(/^could not be started: ".*": permission denied$/),
  ],
  [
    botOf(["sh"], { cwd: "/no/such/folder" }),
    "not_started",
    'could not be started: its folder "/no/such/folder" does not exist',
  ],
])("its end is told by a code and a phrase (%#)", async (bot, code, phrase) => {
  expect(await (await start(bot)).exited).toEqual({ code, phrase });
});

test("only the end of standard error is kept, with nothing that a terminal would obey", async () => {
  const tail = await outputOf(botOf(script("seq 20000 >&2; printf '\\033[31mred\\010' >&2")));
  expect(tail).toMatch(/\n20000\nred\?$/);
  expect(tail.length).toBeLessThanOrEqual(2000);
});

test("stopping sends SIGTERM first", async () => {
  const running = await start(botOf(script('trap "exit 7" TERM; echo ready >&2; while :; do :; done')));
  await expect.poll(running.stderrTail).toBe("ready");
  await running.stop();
  expect((await running.exited).phrase).toBe("exited with status 7");
});

test.concurrent("stopping ends a whole group that ignores SIGTERM, and removes the game file", async ({
  expect,
}) => {
  const running = await startBotProcess(botOf(script(STUBBORN, "{game}")), SEAT);
  await expect.poll(running.stderrTail).toContain("4567");
  const [leader, child, gameFile] = running.stderrTail().split(" ");
  const left = () => [isRunning(leader), isRunning(child), existsSync(gameFile)];
  const before = left();
  await running.stop();
  expect(before).toEqual([true, true, true]);
  await expect.poll(left).toEqual([false, false, false]);
});

test.concurrent("such a group does not outlive a parent that is killed", async ({ expect }) => {
  const code = `
    import { startBotProcess } from "#built/core/acpc/programs/process.js";
    const running = await startBotProcess(...JSON.parse(process.argv[1]));
    setInterval(() => running.stderrTail() && console.log(running.stderrTail()), 10);`;
  const args = ["--input-type=module", "-e", code, JSON.stringify([botOf(script(STUBBORN, "{game}")), SEAT])];
  const parent = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"], timeout: 50_000 });
  const [leader, child, gameFile] = String(await once(parent.stdout, "data")).split(" ");
  const left = () => [isRunning(leader), isRunning(child), existsSync(gameFile)];
  const before = left();
  parent.kill("SIGKILL");
  expect(before).toEqual([true, true, true]);
  await expect.poll(left).toEqual([false, false, false]);
});
