// The most tables that `start` serves quickly, and what happens past that. CAPACITY_ONLY picks rows by their keys,
// with commas between. OTHER_RELEASE names the folder of another built package.
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { report, spread } from "./site/figures.ts";
import { PagePlayer } from "./site/page-player.ts";
import { onEmbedded } from "./site/sites.ts";
import { EVERY_MS, mostTables } from "./site/tables.ts";

const CROWD = { perSecond: 100, arrivingMs: 45_000, measuredMs: 15_000 };

/** People keep coming, far past the site's capacity, and play as soon as they are seated. */
async function crowd({ url }) {
  const start = performance.now();
  const end = start + CROWD.arrivingMs + CROWD.measuredMs;
  const ms = [];
  const seated = [];
  let errors = 0;
  const visit = async () => {
    const player = await PagePlayer.sit(url);
    seated.push(player);
    for (let due = performance.now() + EVERY_MS; due < end; due += EVERY_MS) {
      player.wait();
      await sleep(due - performance.now());
      const latency = await player.act();
      if (performance.now() > end - CROWD.measuredMs) ms.push(latency);
    }
  };
  const visitors = (CROWD.perSecond * CROWD.arrivingMs) / 1000;
  for (let visitor = 0; visitor < visitors; visitor++) {
    await sleep(start + (1000 * visitor) / CROWD.perSecond - performance.now());
    visit().catch(() => errors++);
  }
  await sleep(end - performance.now());
  const outcome = `of ${visitors}, ${seated.length} play and the rest wait; ${errors} errors, ${spread(ms)}`;
  for (const player of seated) player.close();
  return outcome;
}

export async function run(): Promise<void> {
  const { OTHER_RELEASE, CAPACITY_ONLY } = process.env;
  const shark = (site) => mostTables(site, { opponent: "shark", from: 500 });
  const other = OTHER_RELEASE && { cli: join(OTHER_RELEASE, "dist/cli/main.js") };
  const rows = {
    ...(other && { other: ["Tables against shark, the other release", shark, other] }),
    shark: ["Tables against shark", shark],
    blueprint: ["Tables against blueprint", (site) => mostTables(site, { opponent: "blueprint", from: 300 })],
    // One of its searches can take seconds, so no number of tables is within 250 ms.
    pro: [
      "Tables against pro",
      (site) => mostTables(site, { opponent: "pro", from: 3, limitMs: 5000, playMs: 30_000 }),
    ],
    crowd: ["A crowd", crowd],
  };
  for (const [key, [title, measure, options]] of Object.entries(rows))
    if (CAPACITY_ONLY?.split(",").includes(key) ?? true) report(title, await onEmbedded(measure, options));
}
