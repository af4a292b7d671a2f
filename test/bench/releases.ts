// This build's `start` beside another's. OTHER_RELEASE names the folder of that built package.
import { join } from "node:path";
import { median, report, spread } from "./site/figures.ts";
import { timeInTurn } from "./site/page-player.ts";
import { onEmbedded } from "./site/sites.ts";
import { playFor, seat } from "./site/tables.ts";

const TABLES = 300;
const ROUNDS = 5;
const ROUND_MS = 5000;
/** A process that sleeps between actions wakes to cold caches, so an action costs more on a quiet site. */
const PACES = { "flat out": 0, "at 200 actions a second": 1500 };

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
  report("Ratio of the medians", (median(after) / median(before)).toFixed(2), "at most 1.05");
}

/** The sites take turns, so that whatever else the machine does affects them alike. */
async function cpuTime(sites) {
  const seated = await Promise.all(sites.map(({ url }) => seat(url, TABLES)));
  for (const players of seated) await playFor(3 * ROUND_MS, players, 0);
  const costAt = async (at, everyMs) => {
    const before = await sites[at].probes.start();
    const { ms, errors } = await playFor(ROUND_MS, seated[at], everyMs);
    if (errors.length > 0) throw errors[0];
    return ((await sites[at].probes.start()).mainBefore - before.mainAfter) / ms.length;
  };
  for (const [pace, everyMs] of Object.entries(PACES)) {
    const rounds = [];
    while (rounds.length < ROUNDS) rounds.push([await costAt(0, everyMs), await costAt(1, everyMs)]);
    const [other, ours] = [0, 1].map((at) => median(rounds.map((round) => round[at])).toFixed(2));
    const ratios = rounds.map(([before, after]) => after / before);
    const [least, middle, most] = [Math.min(...ratios), median(ratios), Math.max(...ratios)].map((ratio) =>
      ratio.toFixed(2),
    );
    report(
      `Main thread's CPU for an action, ${pace}`,
      `${other} ms there, ${ours} ms here; ratio ${middle}, from ${least} to ${most}`,
      "at most 1.05",
    );
  }
  for (const player of seated.flat()) player.close();
}

export async function run(): Promise<void> {
  if (!process.env.OTHER_RELEASE) return console.log("Skipped: OTHER_RELEASE is not set.");
  const cli = join(process.env.OTHER_RELEASE, "dist/cli/main.js");
  await onEmbedded((other) => onEmbedded((ours) => latency(other, ours)), { cli });
  await onEmbedded((other) => onEmbedded((ours) => cpuTime([other, ours])), { cli });
}
