// The most tables that `start` serves quickly, and what happens past that. CAPACITY_ONLY picks rows by their keys,
// with commas between. OTHER_RELEASE names the folder of another built package.
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { percentile, report, spread } from "./site/figures.ts";
import { PagePlayer } from "./site/page-player.ts";
import { onEmbedded } from "./site/sites.ts";
import { EVERY_MS, playFor, seat } from "./site/tables.ts";

const GROWTH = 1.5;
const HALVINGS = 2;
const MOST_TABLES = 20_000;
const CROWD = { perSecond: 100, arrivingMs: 45_000, measuredMs: 15_000 };

/** Adds tables until the 99th percentile passes the limit, and then halves the gap. */
async function search({ url }, { opponent, from, limitMs = 250, playMs = 12_000 }) {
  const players = [];
  const holds = async (count) => {
    players.push(...(await seat(url, Math.max(0, count - players.length), opponent)));
    const { ms, errors } = await playFor(playMs, players.slice(0, count));
    console.log(`  ${count} tables: ${errors.length} errors, ${spread(ms)}`);
    return errors.length === 0 && percentile(ms, 0.99) < limitMs;
  };
  // The first run compiles the code and loads any strategy, so it does not count.
  await holds(from);
  let [held, failed] = [0, from];
  while (failed < MOST_TABLES && (await holds(failed))) [held, failed] = [failed, Math.ceil(failed * GROWTH)];
  for (let halving = 0; halving < HALVINGS && failed - held > 1; halving++) {
    const middle = Math.round((held + failed) / 2);
    if (await holds(middle)) held = middle;
    else failed = middle;
  }
  for (const player of players) player.close();
  return `${held}, and not ${failed}, within ${limitMs} ms`;
}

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
  const shark = (site) => search(site, { opponent: "shark", from: 500 });
  const other = OTHER_RELEASE && { cli: join(OTHER_RELEASE, "dist/cli/main.js") };
  const rows = {
    ...(other && { other: ["Tables against shark, the other release", shark, other] }),
    shark: ["Tables against shark", shark],
    blueprint: ["Tables against blueprint", (site) => search(site, { opponent: "blueprint", from: 300 })],
    // One of its searches can take seconds, so no number of tables is within 250 ms.
    pro: [
      "Tables against pro",
      (site) => search(site, { opponent: "pro", from: 3, limitMs: 5000, playMs: 30_000 }),
    ],
    crowd: ["A crowd", crowd],
  };
  for (const [key, [title, measure, options]] of Object.entries(rows))
    if (CAPACITY_ONLY?.split(",").includes(key) ?? true) report(title, await onEmbedded(measure, options));
}
