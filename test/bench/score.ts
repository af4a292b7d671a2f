import { createWriteStream, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { logLines } from "../results/logs.ts";
import { shipped } from "../support/games.ts";
import { measureCli } from "./measure-cli.ts";

const GAME = shipped("holdem.limit.2p.reverse_blinds");

/** One log of these seatings, one after another, all with the same deals. */
function* logOf(seatings, hands) {
  for (const [botSeed, names] of seatings.entries()) {
    for (const line of logLines(GAME, names, { hands: hands / seatings.length, botSeed })) yield `${line}\n`;
  }
}

async function measure(path, title, seatings, hands) {
  await pipeline(logOf(seatings, hands), createWriteStream(path));
  const { result, bytes, seconds } = await measureCli(["score", "--json", path]);
  if (result.deals !== hands / seatings.length) throw new Error(`Only ${result.deals} deals were scored.`);
  console.log(
    `${title}, ${hands} hands: ${Math.round(bytes / 2 ** 20)} MiB at most, ${Math.round(hands / seconds)} hands a second of CPU`,
  );
  return bytes;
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
