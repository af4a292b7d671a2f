import { createWriteStream, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { logLines } from "../results/logs.ts";
import { runCli } from "../support/cli.ts";
import { shipped } from "../support/games.ts";

const GAME = shipped("holdem.limit.2p.reverse_blinds");
const REPORT_USAGE = `data:text/javascript,process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())))`;

/** One log of these seatings, one after another, all with the same deals. */
function* logOf(seatings, hands) {
  for (const [botSeed, names] of seatings.entries()) {
    for (const line of logLines(GAME, names, { hands: hands / seatings.length, botSeed })) yield `${line}\n`;
  }
}

async function measure(path, title, seatings, hands) {
  await pipeline(logOf(seatings, hands), createWriteStream(path));
  const { status, stdout, stderr } = await runCli(["score", "--json", path], {
    nodeArgs: ["--import", REPORT_USAGE],
  });
  if (status !== 0 || JSON.parse(stdout).deals !== hands / seatings.length) throw new Error(stderr + stdout);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(stderr);
  const rate = Math.round((hands * 1e6) / (userCPUTime + systemCPUTime));
  console.log(
    `${title}, ${hands} hands: ${Math.round(maxRSS / 1024)} MiB at most, ${rate} hands a second of CPU`,
  );
  return maxRSS;
}

export async function run(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "acpc-poker-bench-"));
  const path = join(folder, "match.log");
  try {
    for (const [title, ...seatings] of [
      ["One match", ["a", "b"]],
      ["Duplicate", ["a", "b"], ["b", "a"]],
    ]) {
      const small = await measure(path, title, seatings, 100_000);
      const large = await measure(path, title, seatings, 1_000_000);
      console.log(
        `${title}: ten times the hands take ${(large / small).toFixed(2)} times the memory (target: the same)`,
      );
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
