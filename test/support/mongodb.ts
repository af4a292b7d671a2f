import { randomBytes } from "node:crypto";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { MongoClient } from "mongodb";
import { startDaemon } from "./daemon.ts";
import { freePort } from "./loopback-server.ts";
import { startRelay } from "./relay.ts";
import { mongodPath } from "./tools.ts";

const HOST = "127.0.0.1";

/** Starts `mongod` or `mongos` on a free loopback port. `client` talks to that server alone. */
export async function startServer(program, args) {
  const port = await freePort();
  const common = ["--bind_ip", HOST, "--port", port, "--nounixsocket"];
  const parameters = ["enableTestCommands=1", "diagnosticDataCollectionEnabled=false"];
  const launch = () =>
    startDaemon(program, [...args, ...common, ...parameters.flatMap((each) => ["--setParameter", each])], {
      host: HOST,
      port,
    });
  let daemon = await launch();
  const client = new MongoClient(`mongodb://${HOST}:${port}/?directConnection=true`);
  return {
    port,
    address: `${HOST}:${port}`,
    client,
    pid: () => daemon.pid,
    admin: (command) => client.db("admin").command(command),
    signal: (signal) => daemon.signal(signal),
    kill: () => daemon.kill(),
    /** Starts it again on the same port and files, whether or not it was still running. */
    async restart() {
      await daemon.kill();
      daemon = await launch();
    },
    close: () => client.close().then(() => daemon.kill()),
  };
}

/** A `mongod` on a new folder, which goes when it is closed. */
export async function startMongod(args = []) {
  if (!mongodPath) throw new Error("mongod is not on PATH. CONTRIBUTING.md says how to get it.");
  const folder = await mkdtemp(join(tmpdir(), "acpc-poker-mongod-"));
  const server = await startServer(mongodPath, ["--dbpath", folder, "--wiredTigerCacheSizeGB", 1, ...args]);
  return { ...server, close: () => server.close().then(() => rm(folder, { recursive: true, force: true })) };
}

export function newDatabaseName() {
  return `acpc-poker-test-${randomBytes(6).toString("hex")}`;
}

/**
 * A new database on a server. `uri` leads through a relay: `cutOff()` resets its connections, and `cutOff("silent")`
 * makes it drop their traffic. `directUri` and `database` go around the relay.
 */
export async function newDatabase(server) {
  const name = newDatabaseName();
  const relay = await startRelay({ host: HOST, port: server.port });
  return {
    server,
    // Without `directConnection`, the driver would learn a replica set's own addresses and bypass the relay.
    uri: `mongodb://${HOST}:${relay.port}/${name}?directConnection=true`,
    directUri: `mongodb://${server.address}/${name}`,
    database: server.client.db(name),
    cutOff: relay.cutOff,
    restore: relay.restore,
    close: relay.close,
  };
}

/** A new database on a standalone server of its own. */
export async function startMongo() {
  const server = await startMongod();
  const mongo = await newDatabase(server);
  return { ...mongo, close: () => mongo.close().then(server.close) };
}

/** Runs some work, and gives the operations that a database was sent meanwhile, as the server's profiler saw them. */
export async function profiled(database, work) {
  const profile = database.collection("system.profile");
  await profile.drop().catch(() => {});
  await database.createCollection("system.profile", { capped: true, size: 50_000_000 });
  await database.command({ profile: 2 });
  try {
    await work();
  } finally {
    await database.command({ profile: 0 });
  }
  return profile.find({ "command.profile": { $exists: false } }).toArray();
}
