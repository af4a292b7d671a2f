// This build's `start` beside another's. OTHER_RELEASE names the folder of that built package.
import { join } from "node:path";
import { playAll, seat, TABLES } from "./load.ts";
import { median, report, spread } from "./site/figures.ts";
import { timeInTurn } from "./site/page-player.ts";
import { onEmbedded } from "./site/sites.ts";

async function latency(other, ours) {
  const starts = [[], []];
  while (starts[0].length < 5)
    for (const [at, site] of [other, ours].entries()) starts[at].push(await site.restart());
  report(
    "From start to the first page, the other release and this build",
    starts.map((ms) => `${median(ms).toFixed(0)} ms`).join(", "),
  );
  const [before, after] = await timeInTurn([other.url, ours.url], 1000);
  report("Latency, the other release", spread(before));
  report("Latency, this build", spread(after));
  report("Ratio of the medians", (median(after) / median(before)).toFixed(2), "at most 1");
}

async function load(name, { url, probes }) {
  const players = await seat(url, TABLES);
  const before = await probes.start();
  await playAll(name, players);
  const after = await probes.start();
  report(`That minute, ${name}`, `${((after.cpuBefore - before.cpuAfter) / 1000).toFixed(1)} s of CPU`);
  for (const player of players) player.close();
}

export async function run(): Promise<void> {
  if (!process.env.OTHER_RELEASE) return console.log("Skipped: OTHER_RELEASE is not set.");
  const cli = join(process.env.OTHER_RELEASE, "dist/cli/main.js");
  await onEmbedded((other) => onEmbedded((ours) => latency(other, ours)), { cli });
  await onEmbedded((site) => load("the other release", site), { cli });
  await onEmbedded((site) => load("this build", site));
}
