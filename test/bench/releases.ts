// This build's `start` beside another's. OTHER_RELEASE names the folder of that built package.
import { join } from "node:path";
import { playAll, seat } from "./load.ts";
import { median, report, spread } from "./site/figures.ts";
import { timeInTurn } from "./site/page-player.ts";
import { onEmbedded } from "./site/sites.ts";

/** For each site. Both are loaded in the same minute, so that whatever else the machine does affects them alike. */
const TABLES = 200;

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

async function load(sites) {
  const seated = await Promise.all(Object.values(sites).map(({ url }) => seat(url, TABLES)));
  const measure = async ([name, { probes }], at) => {
    const before = await probes.start();
    await playAll(name, seated[at]);
    const after = await probes.start();
    report(`That minute, ${name}`, `${((after.cpuBefore - before.cpuAfter) / 1000).toFixed(1)} s of CPU`);
  };
  await Promise.all(Object.entries(sites).map(measure));
  for (const player of seated.flat()) player.close();
}

export async function run(): Promise<void> {
  if (!process.env.OTHER_RELEASE) return console.log("Skipped: OTHER_RELEASE is not set.");
  const cli = join(process.env.OTHER_RELEASE, "dist/cli/main.js");
  await onEmbedded((other) => onEmbedded((ours) => latency(other, ours)), { cli });
  await onEmbedded(
    (other) => onEmbedded((ours) => load({ "the other release": other, "this build": ours })),
    { cli },
  );
}
