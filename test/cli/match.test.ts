import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { expect, onTestFinished, test, vi } from "vitest";
import { progressBar, StatusLine } from "../../cli/status-line.ts";
import { runCli } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";

const NO_LIMIT = "--game holdem.nolimit.2p.reverse_blinds";

async function json(line, cwd = undefined) {
  const { status, stdout, stderr } = await runCli([...line.split(" "), "--json"], { cwd });
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

test("call against call in duplicate scores exactly zero", async () => {
  expect(await json(`match ${NO_LIMIT} --hands 501 --duplicate call call`)).toMatchObject({
    hands: 1002,
    players: [
      { name: "call", hands: 1002, total: 0, allInAdjustedTotal: 0, mbbPerHand: 0 },
      { name: "call-2", hands: 1002, total: 0, allInAdjustedTotal: 0, mbbPerHand: 0 },
    ],
  });
});

test("fold against raise loses exactly 750 mbb a hand", async () => {
  const { players } = await json(`match ${NO_LIMIT} --hands 200 fold raise`);
  expect(players.map(({ mbbPerHand }) => mbbPerHand)).toEqual([-750, 750]);
});

test("the seed that a match prints repeats it exactly, and another does not", async () => {
  const cwd = scratchFolder();
  const play = async (...more) => {
    const { stderr } = await runCli(
      [..."match --game holdem.limit.3p --hands 20 --log m.log shark random random".split(" "), ...more],
      { cwd },
    );
    return { stderr, hands: readFileSync(join(cwd, "m.log"), "utf8").match(/^STATE.*/gm) };
  };
  const first = await play();
  const seed = Number(/--seed (\d+)/.exec(first.stderr)[1]);
  expect((await play("--seed", seed)).hands).toEqual(first.hands);
  expect((await play("--seed", (seed ^ 1) >>> 0)).hands).not.toEqual(first.hands);
});

test.each([
  `${NO_LIMIT} --hands 30 --duplicate random random`,
  "--game holdem.limit.3p --hands 100 --duplicate random call random raise",
  "--game kuhn.limit.2p --hands 100 random call raise",
  "--game leduc.limit.2p --hands 9000 --jobs 2 random random",
])("score gives the same figures for the log of match %s", async (line) => {
  const cwd = scratchFolder();
  const { crossTable: _, rankings: __, ...played } = await json(`match ${line} --seed 7 --log m.log`, cwd);
  expect(await json("score m.log", cwd)).toEqual(played);
});

test("more bots than seats play a round robin with a cross table and two rankings", async () => {
  const line = `match ${NO_LIMIT} --hands 10 --seed 1 --duplicate fold raise call`;
  const { hands, crossTable, rankings } = await json(line);
  expect(rankings.totalBankroll.map(({ name }) => name)).toEqual(["raise", "call", "fold"]);
  expect(rankings.instantRunoff.map(({ rank }) => rank)).toEqual([1, 1, 3]);
  expect(hands).toBe(60);
  const [fold, raise, call] = crossTable.map((row) => row.map((result) => result?.mbbPerHand ?? null));
  expect([fold, raise, call]).toEqual([
    [null, -750, -call[0]],
    [750, null, 0],
    [call[0], 0, null],
  ]);
  expect((await runCli(line.split(" "))).stdout).toMatch(/^ +fold +raise +call\nfold +- +-750 /m);
});

test.each([
  ["--precision 200", "precision", "Play stopped once every interval was within ±200 mbb/hand."],
  ["--until-decided", "decided", "Play stopped once a best player was shown"],
  ["--precision 0.5", "hands", "The hands ran out before every interval was within ±0.5 mbb/hand."],
])("match %s says why it ended, and leaves a whole log", async (flag, endedBy, sentence) => {
  const cwd = scratchFolder();
  const line = `match --game kuhn.limit.2p --hands 2000 --seed 1 --duplicate --log m.log ${flag} raise random`;
  const played = await json(line, cwd);
  expect([played.endedBy, played.deals < 2000]).toEqual([endedBy, endedBy !== "hands"]);
  expect((await json("score m.log", cwd)).players).toEqual(played.players);
  expect(readFileSync(join(cwd, "m.log"), "utf8").match(/^SCORE:/gm)).toHaveLength(2);
  expect((await runCli(line.split(" "), { cwd })).stdout).toContain(sentence);
});

test.each([
  ["call", 2, "The game has 2 seats. Name at least that many bots, not 1."],
  ["call cal", 2, '"cal" is neither a bot nor a file. The bots are shark,'],
  ["call equilibrium", 2, "The equilibrium bot cannot play this game."],
  ["call README.md", 2, '"README.md" is not executable'],
  ["call call --precision 0", 2, "It must be a number above 0."],
  ["call call --jobs 0", 2, "It must be a whole number from 1 to 256."],
  ["call call --log no/such.log", 1, "no/such.log cannot be written: no such folder."],
])("the command line %j is refused before any hand is played", async (rest, status, message) => {
  expect(await runCli(`match ${NO_LIMIT} --hands 1 ${rest}`.split(" "))).toMatchObject({
    status,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test("the progress bar shows on a terminal only, fits its width, and is wiped at the end", () => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => void vi.useRealTimers());
  const shown = (isTTY) => {
    const stream = Object.assign(new PassThrough({ encoding: "utf8" }), { isTTY, columns: 55 });
    const line = new StatusLine(
      stream,
      progressBar(2000, () => 1000),
      { terminalOnly: true },
    );
    vi.advanceTimersToNextTimer();
    line.close();
    return stream.read();
  };
  expect(shown(true)).toBe(`\r\x1b[K${"█".repeat(15)}${"░".repeat(15)}  50%  1,000 of 2,000 ha\r\x1b[K`);
  expect(shown(false)).toBeNull();
});
