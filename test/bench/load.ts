import { setTimeout as sleep } from "node:timers/promises";
import { databaseWork } from "./site/database-work.ts";
import { report, spread } from "./site/figures.ts";
import { onCluster, onEmbedded } from "./site/sites.ts";
import { playFor, seat } from "./site/tables.ts";

const TABLES = 1000;
const PLAY_MS = 60_000;
/** Two long polls' length, once polling has slowed down. */
const IDLE = { settleMs: 100_000, ms: 100_000 };

const probeAll = async ({ probes }) =>
  Promise.all(Object.entries(probes).map(async ([name, probe]) => ({ name, ...(await probe()) })));

async function idle(site, people) {
  await sleep(IDLE.settleMs);
  const before = await probeAll(site);
  const work = site.server && (await databaseWork(site.server));
  await sleep(IDLE.ms);
  const operations = work && (await databaseWork(site.server)).operations - work.operations;
  const asked = work && `; ${((1000 * operations) / IDLE.ms).toFixed(1)} database operations a second`;
  const shares = (await probeAll(site)).map(
    ({ name, cpuBefore }, at) =>
      `${name} ${((100 * (cpuBefore - before[at].cpuAfter)) / IDLE.ms).toFixed(1)}%`,
  );
  report(
    `Idle, ${site.name}, ${people} people waiting`,
    `${shares.join(", ")} of a core${asked ?? ""}`,
    "under 3%, and no more queries for more people",
  );
}

async function measure(site) {
  const first = site.server ? await seat(site.url, TABLES / 10) : [];
  if (site.server) await idle(site, first.length);
  const before = await probeAll(site);
  const players = [...first, ...(await seat(site.url, TABLES - first.length))];
  const { ms, errors, rate } = await playFor(PLAY_MS, players);
  report(
    `${TABLES} tables, ${site.name}`,
    `${errors.length} errors, ${rate} actions a second, ${spread(ms)}`,
    "no error, 99th percentile 250 ms",
  );
  const heaps = (await probeAll(site)).map(
    ({ name, heap }, at) =>
      `${name} ${((heap - before[at].heap) / 1000 / (TABLES - first.length)).toFixed(0)} kB`,
  );
  report("Heap a table", heaps.join(", "), "under 100 kB");
  await idle(site, TABLES);
  for (const player of players) player.close();
}

/** A thousand people at their pages, each against shark, first playing and then just sitting there. */
export async function run(): Promise<void> {
  await onEmbedded(measure);
  await onCluster(measure);
}
