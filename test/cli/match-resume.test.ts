import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCli } from "../support/cli.ts";
import { policyScript, UNIFORM } from "../support/policies.ts";
import { scratchFolder } from "../support/scratch.ts";

const match = (log, ...more) =>
  runCli(["match", "--game", "royal.limit.2p", "--hands", 60, "--json", "--log", log, ...more]);

/** Plays a whole contest, and then leaves only a share of its log, as a crash would. */
async function cutShort(share, ...args) {
  const log = join(scratchFolder(), "match.log");
  const { stdout } = await match(log, "--seed", 3, ...args);
  const whole = readFileSync(log, "utf8");
  writeFileSync(log, whole.slice(0, Math.floor(share * whole.length)));
  return { log, whole, result: JSON.parse(stdout) };
}

test.each([
  ["a policy program against a bot that adapts", () => [`policy:${policyScript(UNIFORM)}`, "shark"]],
  ["bots whose generators run on", () => ["shark", "random"]],
  ["duplicate", () => ["--duplicate", "random", "call"]],
  ["a round robin", () => ["random", "call", "raise"]],
])("%s goes on from its log to the same result, and the same log", async (_, argsOf) => {
  const args = argsOf();
  const { log, whole, result } = await cutShort(0.6, ...args);
  for (const _ of ["from the cut", "with nothing left to play"]) {
    const { stdout, stderr } = await match(log, "--resume", ...args);
    expect([JSON.parse(stdout), readFileSync(log, "utf8")], stderr).toEqual([result, whole]);
  }
});

test("a program is not asked again about the hands in the log", async () => {
  const { log, whole, result } = await cutShort(1, `policy:${policyScript(UNIFORM)}`, "call");
  const { stdout } = await match(log, "--resume", `policy:${policyScript('console.log("Asked")')}`, "call");
  expect([JSON.parse(stdout), readFileSync(log, "utf8")]).toEqual([result, whole]);
  expect(result.players[0].luckAdjusted.estimator).toBe("aivat");
});

test("a duplicate that was stopped in both orders of seats, or is made longer, scores as one that was not", async () => {
  const args = ["--duplicate", "--seed", 3, "random", "call"];
  const { log, result } = await cutShort(0, ...args);
  await match(log, ...args, "--hands", 25);
  expect(JSON.parse((await match(log, "--resume", ...args)).stdout)).toEqual(result);
  expect(JSON.parse((await runCli(["score", "--json", log])).stdout).players).toEqual(result.players);
});

test.each([
  [["call", "random"], "is the log of another contest"],
  [["--seed", 4, "random", "call"], "is the log of another contest"],
  [["--game", "leduc.limit.2p", "random", "call"], "is not what this command plays"],
])("a log is not resumed by %j, and stays as it was", async (args, cause) => {
  const { log } = await cutShort(0.5, "random", "call");
  const before = readFileSync(log, "utf8");
  expect((await match(log, "--resume", ...args)).stderr).toContain(cause);
  expect(readFileSync(log, "utf8")).toBe(before);
});
