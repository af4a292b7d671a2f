// The ways in which a command is told its game.
import { join } from "node:path";
import { expect, test } from "vitest";
import { makeGame, parseGame } from "../../core/poker/notation/definition.ts";
import { runCli } from "../support/cli.ts";
import { HEADS_UP, shipped } from "../support/games.ts";
import { scratchFolder } from "../support/scratch.ts";

const LEDUC =
  "universal_poker(betting=limit,numPlayers=2,numRounds=2,blind=1 1,raiseSize=2 4,firstPlayer=1 1,maxRaises=2 2,numSuits=2,numRanks=3,numHoleCards=1,numBoardCards=0 1)";

test("an OpenSpiel string is the game that it describes", async () => {
  const { stdout } = await runCli([
    "match",
    "--game",
    LEDUC,
    ..."--hands 20 --seed 1 --json call random".split(" "),
  ]);
  expect(JSON.parse(stdout).players[0]).toMatchObject({ name: "call", total: 17 });
  for (const text of [LEDUC, `\ufeff"${LEDUC.replaceAll(",", ",\r\n  ")}"\r\n`, `# Leduc\n${LEDUC}`])
    expect(makeGame(parseGame(text).game)).toBe(makeGame(shipped("leduc.limit.2p")));
});

test("OpenSpiel's defaults apply, and its narrower bets are warned of", () => {
  const holdem =
    "universal_poker(numRounds=4,blind=100 50,firstPlayer=2 1 1 1,numRanks=13,numHoleCards=2,numBoardCards=0 3 1 1,stack=20000 20000,bettingAbstraction=fullgame)";
  expect(parseGame(holdem)).toEqual({ game: HEADS_UP, warnings: [] });
  expect(parseGame("universal_poker()")).toMatchObject({
    game: { betting: "nolimit", stacks: [1200, 1200], ranks: 6, suits: 4 },
    warnings: [expect.stringContaining("fcpa")],
  });
});

test.each([
  ["universal_poker(potSize=500)", '"potSize=500" is not read'],
  ["universal_poker(betting=potlimit)", "betting is limit or nolimit"],
  ["universal_poker(numRanks=14)", "numRanks takes whole numbers from 1 to 13"],
  ["universal_poker(numRanks=3", "looks like"],
])("%s is refused", (text, cause) => {
  expect(() => parseGame(text)).toThrow(cause);
});

test("a strategy file and a checkpoint name their own game", async () => {
  const out = join(scratchFolder(), "kuhn.strategy");
  const train = (...more) => runCli(["train", "--out", out, "--threads", 1, ...more]);
  await train("--game", "kuhn.limit.2p", "--iterations", 50);
  const runs = [
    await train("--resume", "--iterations", 100),
    ...(await Promise.all([
      runCli(["match", "--hands", 4, "call", out]),
      runCli(["exploit", out]),
      runCli(["ask", out, "As"]),
      runCli(["exploit", "--game", `${out}.checkpoint`, "call"]),
    ])),
  ];
  expect(runs).toMatchObject(runs.map(() => ({ status: 0 })));
  expect(runs[4].stdout).toContain("333.333 mbb/hand");
  expect(await runCli(["match", "--hands", 4, "call", "shark"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Name the game with --game"),
  });
});
