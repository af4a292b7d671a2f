// A `web` and a `sidecar` process on a standalone `mongod` and beanstalkd. MONGODB_ONLY picks parts by their keys,
// with commas between. OTHER_RELEASE names the folder of another built package, which is measured beside this one.
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { startReplicaSet, startShardedCluster } from "../support/mongodb-clusters.ts";
import { hasServices } from "../support/tools.ts";
import { workDuring } from "./site/database-work.ts";
import { median, report, spread } from "./site/figures.ts";
import { PagePlayer, timeActions } from "./site/page-player.ts";
import { onCluster, onEmbedded } from "./site/sites.ts";
import { mostTables, playFor, seat } from "./site/tables.ts";

const BUILDS = [
  { build: "this build", cli: undefined },
  ...(process.env.OTHER_RELEASE
    ? [{ build: "the other release", cli: join(process.env.OTHER_RELEASE, "dist/cli/main.js") }]
    : []),
];
const QUICK = { rounds: 20, actions: 25, pauseMs: 23 };
const THOUGHT = { actions: 25, pauseMs: 3000 };
const GROWTH = { tables: 200, warmUpMs: 15_000, playMs: 21_000, idleMs: 10_000 };

/** Opens a cluster for each build, and gives them all to one measurement. */
function onEveryBuild(measure, builds = BUILDS, sites = []) {
  if (builds.length === 0) return measure(sites);
  const [{ build, cli }, ...rest] = builds;
  return onCluster((site) => onEveryBuild(measure, rest, [...sites, { ...site, name: build }]), { cli });
}

/** From a person's action to the frame that shows shark's answer. The sites take turns. */
async function latency(sites) {
  const players = await Promise.all(sites.map(({ url }) => PagePlayer.sit(url, { seed: 1 })));
  const quick = sites.map(() => []);
  for (let round = 0; round < QUICK.rounds; round++)
    for (const [at, player] of players.entries())
      quick[at].push(...(await timeActions(player, QUICK.actions, QUICK.pauseMs)));
  const afterThought = await Promise.all(
    players.map(async (player, at) => {
      await sleep((at * THOUGHT.pauseMs) / players.length);
      return timeActions(player, THOUGHT.actions, THOUGHT.pauseMs);
    }),
  );
  for (const [pace, ms] of Object.entries({ "Quick play": quick, "After 3 s of thought": afterThought }))
    for (const [at, { name }] of sites.entries())
      report(
        `${pace}, ${name}`,
        `${spread(ms[at])}; ${(median(ms[at]) / median(ms[0])).toFixed(1)} times embedded`,
      );
  for (const player of players) player.close();
}

/** All that the server is sent while one person plays, and then while they only sit there. */
async function operations({ name, url, server }) {
  const player = await PagePlayer.sit(url, { seed: 1 });
  const actions = QUICK.rounds * QUICK.actions;
  const played = await workDuring(server, () => timeActions(player, actions, QUICK.pauseMs));
  report(`Operations for an action, ${name}`, (played.work.operations / actions).toFixed(2), "7");
  player.wait();
  await sleep(60_000);
  const { work, seconds } = await workDuring(server, () => sleep(20_000));
  report(`Operations a second after an idle minute, ${name}`, (work.operations / seconds).toFixed(1), "10");
  player.close();
}

/** The same tables on more processes. What those ask when nobody plays is given apart. */
async function growth(count, cli) {
  const measure = async ({ urls, server }) => {
    const idle = await workDuring(server, () => sleep(GROWTH.idleMs));
    const routings = {
      "each page keeps to a handler": (player) => () => urls[player % count],
      ...(count > 1 && { "each request goes to the next handler": (turn) => () => urls[turn++ % count] }),
    };
    for (const [routing, urlOf] of Object.entries(routings)) {
      const players = await seat(urlOf, GROWTH.tables);
      await playFor(GROWTH.warmUpMs, players, GROWTH.warmUpMs / 15);
      const { result, work, seconds } = await workDuring(server, () => playFor(GROWTH.playMs, players));
      if (result.errors.length > 0) throw result.errors[0];
      const each = (name) =>
        ((work[name] - (idle.work[name] * seconds) / idle.seconds) / result.ms.length).toFixed(2);
      report(
        `  ${count} of each, ${routing}`,
        `${each("operations")} operations, ${each("written")} documents written, ${each("examined")} examined and ${each("cpuMs")} ms of CPU for an action; ${spread(result.ms)}`,
      );
      for (const player of players) player.close();
    }
    report(
      `  ${count} of each, with nobody there`,
      `${(idle.work.operations / idle.seconds).toFixed(1)} operations a second`,
    );
  };
  await onCluster(measure, { cli, handlers: count, sidecars: count });
}

const PARTS = {
  latency: () => onEmbedded((embedded) => onEveryBuild((sites) => latency([embedded, ...sites]))),
  async deployments() {
    const deployments = {
      "a replica set of three": startReplicaSet,
      "mongos and two shards": startShardedCluster,
    };
    for (const [name, startDatabase] of Object.entries(deployments))
      await onCluster(
        async ({ url }) => {
          const player = await PagePlayer.sit(url, { seed: 1 });
          report(
            `Quick play, ${name}`,
            spread(await timeActions(player, QUICK.rounds * QUICK.actions, QUICK.pauseMs)),
          );
          player.close();
        },
        { startDatabase },
      );
  },
  operations: () => onEveryBuild((sites) => Promise.all(sites.map(operations))),
  async capacity() {
    for (const { build, cli } of BUILDS)
      report(`Tables, ${build}`, await onCluster((site) => mostTables(site, { from: 450 }), { cli }));
  },
  async growth() {
    for (const { build, cli } of BUILDS) {
      console.log(`The database's work with more handlers and sidecars, ${build}`);
      for (const count of [1, 4]) await growth(count, cli);
    }
  },
};

export async function run(): Promise<void> {
  if (!hasServices) return console.log("Skipped: beanstalkd or mongod is not on PATH.");
  for (const [key, measure] of Object.entries(PARTS))
    if (process.env.MONGODB_ONLY?.split(",").includes(key) ?? true) await measure();
}
