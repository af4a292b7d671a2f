import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { dial, HOST } from "../acpc/client.ts";
import { runCli, startCli } from "../support/cli.ts";
import { shipped } from "../support/games.ts";
import { freePort, serveOnLoopback } from "../support/loopback-server.ts";
import { scratchFolder } from "../support/scratch.ts";

const LEDUC = shipped("leduc.limit.2p");
/** What the reference dealer logs when both players always raise. */
const LOG_OF_SEED_42 = [
  "STATE:0:rrc/rrc:Qh|Ah/As:-13|13:Ann|Bob",
  "STATE:1:rrc/rrc:Ks|Kh/Qs:0|0:Bob|Ann",
  "STATE:2:rrc/rrc:Ks|As/Ah:-13|13:Ann|Bob",
  "STATE:3:rrc/rrc:As|Qs/Ah:13|-13:Bob|Ann",
  "STATE:4:rrc/rrc:Ah|Ks/Qs:13|-13:Ann|Bob",
  "STATE:5:rrc/rrc:Ks|Qh/Qs:-13|13:Bob|Ann",
  "SCORE:-13|13:Ann|Bob",
];

const command = (flags) => `dealer m leduc.limit.2p 6 42 Ann Bob --host ${HOST} ${flags}`.trim().split(" ");
const read = (cwd, name) => readFileSync(join(cwd, name), "utf8");
const withoutTimes = (text) => text.replace(/\d{10}\.\d{6}/g, "TIME");

async function startDealer(cwd, flags = "") {
  const dealer = startCli(command(flags), { cwd });
  onTestFinished(() => void dealer.kill());
  const [, ...ports] = await dealer.waitFor(/^(\d+) (\d+)\n/);
  return { ...dealer, ports };
}

async function deal(cwd, flags, answer = (_state) => "r") {
  const dealer = await startDealer(cwd, flags);
  for (const port of dealer.ports) (await dial(port)).play(LEDUC, answer);
  return dealer.exited;
}

test("a match prints its ports, traffic and score, and writes its log and transactions", async () => {
  const cwd = scratchFolder();
  const port = await freePort();
  const { status, stdout, stderr } = await deal(cwd, `-T -p ${port} --t_hand=5000 --t_response -1`);
  const log = read(cwd, "m.log").trimEnd().split("\n");
  expect(status).toBe(0);
  expect(stdout.split("\n")).toEqual([expect.stringMatching(`^${port} \\d+$`), log[10], ""]);
  expect(log).toEqual([
    "# name/game/hands/seed m leduc.limit.2p 6 42",
    "#--t_response 18446744073709550",
    "#--t_hand 5000",
    "#--t_per_hand 7000",
    ...LOG_OF_SEED_42,
  ]);
  expect(withoutTimes(stderr).split(/\r?\n/).slice(4, 8)).toEqual([
    "STARTED at TIME",
    "TO 1 at TIME MATCHSTATE:0:0::Qh|",
    "TO 2 at TIME MATCHSTATE:1:0::|Ah",
    "FROM 1 at TIME MATCHSTATE:0:0::Qh|:r",
  ]);
  expect(withoutTimes(read(cwd, "m.tlog"))).toMatch(/^((r \d TIME TIME\n){2}c \d TIME TIME\n){12}$/);
});

test("the later of two opposite flags counts, -f fixes positions and -q keeps quiet", async () => {
  const cwd = scratchFolder();
  const { stderr } = await deal(cwd, "-lTqf -L -t", () => "c");
  expect(readdirSync(cwd)).toEqual(["m.log"]);
  expect(read(cwd, "m.log").match(/^STATE:.*:Ann\|Bob$/gm)).toHaveLength(6);
  expect(stderr).toMatch(/^(#.*\n){4}SCORE:.*\n$/);
});

test("a client that hangs up ends the match, and -a -T takes it up in mid-hand", async () => {
  const cwd = scratchFolder();
  const broken = await deal(cwd, "-qT", ({ number, betting }) =>
    number === 3 && betting.round === 1 ? null : "r",
  );
  expect(broken.status).toBe(1);
  expect(broken.stderr).toMatch(/ERROR: could not get action from seat 2\nERROR: seat 2 disconnected\n$/);
  const asked = [];
  const resumed = await deal(
    cwd,
    "-qTa",
    ({ number, betting }) => asked.push([number, betting.round]) && "r",
  );
  expect([resumed.status, asked[0]]).toEqual([0, [3, 1]]);
  expect(read(cwd, "m.log").match(/^S.*/gm)).toEqual(LOG_OF_SEED_42);
});

test("however quick the play has been, a client is told of a state that its opponent is slow to answer", async () => {
  const dealer = await startDealer(scratchFolder(), "-q");
  const clients = [await dial(dealer.ports[0]), await dial(dealer.ports[1])];
  const isLast = ({ number, betting }) => number === 5 && betting.moves.length === 5;
  for (const client of clients) client.play(LEDUC, (state) => (isLast(state) ? undefined : "r"));
  const latest = () => clients.map(({ lines }) => lines.at(-1)?.split(":", 4).slice(2).join(":"));
  await expect.poll(latest).toEqual(["5:rrc/rr", "5:rrc/rr"]);
});

test("a transaction file that does not fit is refused by line, and left as it is", async () => {
  const cwd = scratchFolder();
  const text = "r 0 1.000000 1.000001\nc 4 1.000000 1.000001\n";
  writeFileSync(join(cwd, "m.tlog"), text);
  const { status, stderr } = await runCli(command("-aT"), { cwd });
  expect([status, read(cwd, "m.tlog")]).toEqual([1, text]);
  expect(stderr).toContain("m.tlog:2: The action is for hand 4, but hand 0 is in play.");
});

test("a silent client runs out of time", async () => {
  const dealer = await startDealer(scratchFolder(), "--t_response 20");
  for (const port of dealer.ports) await dial(port);
  expect(await dealer.exited).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("ERROR: seat 1 ran out of time"),
  });
});

test("an empty seat ends the wait at --start_timeout", async () => {
  const { status, stderr } = await runCli(command("--start_timeout 10"), { cwd: scratchFolder() });
  expect([status, stderr.split("\n").at(-2)]).toEqual([1, "ERROR: timed out waiting for seat 1 to connect"]);
});

test("SIGTERM ends a waiting dealer with status 143", async () => {
  const dealer = await startDealer(scratchFolder());
  await dial(dealer.ports[0]);
  expect((await dealer.kill("SIGTERM")).status).toBe(143);
});

test("a port in use is one line, and the log of whoever has it is not emptied", async () => {
  const cwd = scratchFolder();
  const other = await serveOnLoopback(() => {});
  onTestFinished(other.close);
  writeFileSync(join(cwd, "m.log"), "kept");
  const { status, stderr } = await runCli(command(`-p 0,${other.port}`), { cwd });
  expect([status, stderr, read(cwd, "m.log")]).toEqual([
    1,
    `acpc-poker: Port ${other.port} is in use.\n`,
    "kept",
  ]);
});

test("too few names is wrong usage", async () => {
  const { status, stderr } = await runCli(["dealer", "m", "kuhn.limit.3p", 1, 1, "a", "b"], {
    cwd: scratchFolder(),
  });
  expect([status, stderr]).toEqual([2, "acpc-poker: The game has 3 seats. Give a name for each, not 2.\n"]);
});
