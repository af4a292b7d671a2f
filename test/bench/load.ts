import { setTimeout as sleep } from "node:timers/promises";
import { inParallel, report, spread } from "./site/figures.ts";
import { PagePlayer } from "./site/page-player.ts";
import { onCluster, onEmbedded } from "./site/sites.ts";

const TABLES = 1000;
const EVERY_MS = 3000;
const PLAY_MS = 60_000;
/** Two long polls' length, once polling has slowed down. */
const IDLE = { settleMs: 100_000, ms: 100_000 };

const probeAll = async ({ probes }) =>
  Promise.all(Object.entries(probes).map(async ([name, probe]) => ({ name, ...(await probe()) })));

export async function seat(url, count) {
  return inParallel(count, 10, async () => {
    const player = await PagePlayer.sit(url);
    player.wait();
    return player;
  });
}

async function idle(site, people) {
  await sleep(IDLE.settleMs);
  const before = await probeAll(site);
  const queries = site.queries?.();
  await sleep(IDLE.ms);
  const asked =
    site.queries && `; ${((1000 * (site.queries() - queries)) / IDLE.ms).toFixed(1)} store queries a second`;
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

/** Has each player act every three seconds. */
export async function playAll(name, players) {
  const ms = [];
  const errors = [];
  const start = performance.now();
  await Promise.all(
    players
      .map(async (player, index) => {
        for (
          let due = (index / players.length) * EVERY_MS;
          due < PLAY_MS && performance.now() - start < 2 * PLAY_MS;
          due += EVERY_MS
        ) {
          await sleep(Math.max(0, start + due - performance.now()));
          ms.push(await player.act());
          player.wait();
        }
      })
      .map((playing) => playing.catch((error) => errors.push(error))),
  );
  const rate = Math.round((1000 * ms.length) / (performance.now() - start));
  report(
    `${players.length} tables, ${name}`,
    `${errors.length} errors, ${rate} actions a second, ${spread(ms)}`,
    "no error, 99th percentile 250 ms",
  );
}

async function measure(site) {
  const first = site.queries ? await seat(site.url, TABLES / 10) : [];
  if (site.queries) await idle(site, first.length);
  const before = await probeAll(site);
  const players = [...first, ...(await seat(site.url, TABLES - first.length))];
  await playAll(site.name, players);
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
