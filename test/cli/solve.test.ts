import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { makeGame, parseGame } from "../../core/poker/notation/definition.ts";
import { KUHN, noLimit } from "../solver/games.ts";
import { runCli } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";

test("solve prints its result on standard output and its progress on standard error", async () => {
  const { status, stdout, stderr } = await runCli(["solve", "--game", "kuhn.limit.2p"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/Value to position 0 +-0\.055556 chips\/hand/);
  expect(stdout).toMatch(/Exploitability +0\.0\d\d mbb\/hand/);
  expect(stdout).toMatch(/Information sets +12\n/);
  expect(stderr).toMatch(/^Iteration 0: exploitability 458\.333 mbb\/hand\nIteration 50: /);
});

test("solve gives JSON for a custom game, and writes a strategy with every information set", async () => {
  const cwd = scratchFolder();
  const game = noLimit(KUHN, [3, 3]);
  writeFileSync(join(cwd, "tiny.game"), makeGame(game));
  const { stdout } = await runCli(["solve", "--game", "tiny.game", "--json", "--strategy", "out.json"], {
    cwd,
  });
  const result = JSON.parse(stdout);
  expect(result.exploitabilityMbb).toBeLessThan(0.1);
  expect(result.values).toEqual([result.value, expect.closeTo(-result.value, 9)]);
  const { gameDefinition, strategy } = JSON.parse(readFileSync(join(cwd, "out.json"), "utf8"));
  expect(parseGame(gameDefinition).game).toEqual(game);
  expect(Object.keys(strategy)).toHaveLength(result.informationSets);
  expect(strategy["MATCHSTATE:1:0:r3:|As"]).toEqual({ f: expect.closeTo(0, 5), c: expect.closeTo(1, 5) });
});

test("solve refuses a game that is too large, and writes nothing", async () => {
  const cwd = scratchFolder();
  const { status, stderr } = await runCli(["solve", "--game", "royal.limit.2p", "--strategy", "out.json"], {
    cwd,
  });
  expect([status, existsSync(join(cwd, "out.json"))]).toEqual([1, false]);
  expect(stderr).toMatch(/too large to solve/);
});

test("solve refuses a path that it cannot write before it starts", async () => {
  const path = join(scratchFolder(), "missing", "out.json");
  const { status, stderr } = await runCli(["solve", "--game", "kuhn.limit.2p", "--strategy", path]);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^acpc-poker: .*out.json cannot be written: no such folder/);
});
