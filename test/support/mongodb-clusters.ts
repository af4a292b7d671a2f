// Deployments of MongoDB that have several servers.
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { newDatabaseName, startMongod, startServer } from "./mongodb.ts";
import { mongodPath } from "./tools.ts";

const ELECTION_WAIT_MS = 60_000;
/** The collections that the deployment guide shards. */
export const SHARDED = ["matches", "hands", "commands", "results"];

/** Elections take about two seconds here, where they take ten by default. */
export async function startReplicaSet(size = 3, { name = "set", args = [], electionMs = 2000 } = {}) {
  const members = await Promise.all(
    Array.from({ length: size }, () => startMongod(["--replSet", name, "--oplogSize", 100, ...args])),
  );
  await members[0].admin({
    replSetInitiate: {
      _id: name,
      members: members.map(({ address }, _id) => ({ _id, host: address })),
      settings: { electionTimeoutMillis: electionMs, heartbeatIntervalMillis: electionMs / 4 },
    },
  });
  const hosts = members.map(({ address }) => address).join(",");
  const databaseName = newDatabaseName();

  /** Waits until one of these members, which must be running, is the primary and the rest are secondaries. */
  async function primary(among = members) {
    for (const deadline = Date.now() + ELECTION_WAIT_MS; Date.now() < deadline; await sleep(50)) {
      const states = await Promise.all(among.map(({ admin }) => admin({ hello: 1 }).catch(() => ({}))));
      const found = among[states.findIndex(({ isWritablePrimary }) => isWritablePrimary)];
      if (found && states.every((state) => state.isWritablePrimary || state.secondary)) return found;
    }
    throw new Error("The replica set has elected no primary.");
  }

  await primary();
  return {
    members,
    primary,
    databaseName,
    seedList: `${name}/${hosts}`,
    uri: `mongodb://${hosts}/${databaseName}?replicaSet=${name}`,
    close: () => Promise.all(members.map(({ close }) => close())),
  };
}

/** Two shards behind a `mongos`, with the commands of the deployment guide run on its database. */
export async function startShardedCluster() {
  const [config, ...shards] = await Promise.all([
    startReplicaSet(1, { name: "config", args: ["--configsvr"] }),
    ...["first", "second"].map((name) => startReplicaSet(1, { name, args: ["--shardsvr"] })),
  ]);
  const router = await startServer(join(dirname(mongodPath), "mongos"), ["--configdb", config.seedList]);
  const name = newDatabaseName();
  for (const { seedList } of shards) await router.admin({ addShard: seedList });
  await router.admin({ enableSharding: name, primaryShard: "first" });
  for (const collection of SHARDED.map((each) => `${name}.${each}`)) {
    await router.admin({ shardCollection: collection, key: { _id: 1 } });
    await router.admin({ split: collection, middle: { _id: "8" } });
    await router.admin({ moveChunk: collection, find: { _id: "8" }, to: "second" });
  }
  return {
    uri: `mongodb://${router.address}/${name}`,
    router,
    /** The database, as each shard has it. */
    shards: shards.map(({ members }) => members[0].client.db(name)),
    close: () => Promise.all([router, config, ...shards].map(({ close }) => close())),
  };
}
