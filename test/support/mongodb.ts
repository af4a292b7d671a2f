import { randomBytes } from "node:crypto";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { MongoClient } from "mongodb";
import { startDaemon } from "./daemon.ts";
import { freePort } from "./loopback-server.ts";
import { commandName, splitMessages } from "./mongodb-front/messages.ts";
import { startFront } from "./mongodb-front/server.ts";
import { startRelay } from "./relay.ts";
import { findProgram } from "./tools.ts";

/** Commands that the driver sends by itself, which are not counted as queries. */
const DRIVER_COMMANDS = /^(hello|ismaster|ping|endSessions|sasl)/i;

/**
 * A fresh database: on TEST_MONGODB_URI, or on a mongod from PATH, or else on the stand-in in `mongodb-front/`.
 * `uri` leads through a relay that counts queries. `cutOff()` resets its connections, and `cutOff("silent")` makes
 * it drop their traffic.
 */
export async function startMongo() {
  const name = `acpc-poker-test-${randomBytes(6).toString("hex")}`;
  const server = await startServer(name);
  const url = new URL(server.uri);
  const target = { host: url.hostname.replace(/[[\]]/g, ""), port: Number(url.port || 27017) };
  let queries = 0;
  const relay = await startRelay(target, () =>
    splitMessages((message) => {
      if (!DRIVER_COMMANDS.test(commandName(message))) queries++;
    }),
  );
  if (url.username && !url.searchParams.has("authSource")) {
    url.searchParams.set("authSource", url.pathname.slice(1) || "admin");
  }
  url.host = `127.0.0.1:${relay.port}`;
  url.pathname = `/${name}`;
  // Without this, the driver would learn a replica set's own addresses and bypass the relay.
  url.searchParams.set("directConnection", "true");
  return {
    uri: url.href,
    cutOff: relay.cutOff,
    restore: relay.restore,
    queries: () => queries,
    close: () => relay.close().then(server.close),
  };
}

async function startServer(name) {
  if (process.env.TEST_MONGODB_URI) return useExistingServer(process.env.TEST_MONGODB_URI, name);
  const mongod = findProgram("mongod");
  if (mongod) return startMongod(mongod);
  const { port, close } = await startFront();
  return { uri: `mongodb://127.0.0.1:${port}`, close };
}

function useExistingServer(uri, name) {
  if (!/^mongodb:\/\/[^,]+$/.test(uri) || /[?&](tls|ssl)=true/i.test(uri)) {
    throw new Error("TEST_MONGODB_URI must name one host, without TLS, because tests put a relay before it.");
  }
  async function close() {
    const client = new MongoClient(uri);
    await client
      .db(name)
      .dropDatabase()
      .finally(() => client.close());
  }
  return { uri, close };
}

async function startMongod(program) {
  const folder = await mkdtemp(join(tmpdir(), "acpc-poker-mongod-"));
  const [host, port] = ["127.0.0.1", await freePort()];
  const args = ["--dbpath", folder, "--bind_ip", host, "--port", port, "--nounixsocket"];
  const daemon = await startDaemon(program, args, { host, port });
  return {
    uri: `mongodb://${host}:${port}`,
    close: () => daemon.kill().then(() => rm(folder, { recursive: true, force: true })),
  };
}
