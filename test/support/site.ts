import { pino } from "pino";
import { expect, onTestFinished } from "vitest";
import { readSettings, WEB_SETTINGS } from "../../cli/settings.ts";
import { createHandler } from "../../cli/site/fetch-handler.ts";
import { serve } from "../../cli/site/http-server.ts";
import { openEmbedded } from "../../core/store/drivers/embedded/database.ts";
import { openStore } from "../../core/store/store.ts";
import { MemoryQueue } from "../../sidecar/queue/memory.ts";
import { startSidecar } from "../../sidecar/sidecar.ts";
import { Thinker } from "../../sidecar/threads/thinker.ts";
import { Client } from "./api.ts";

const SIDECAR = {
  capacity: 100,
  leaseSeconds: 60,
  idleSeconds: 3600,
  sleepSeconds: 3600,
  agentListenHost: "127.0.0.1",
  agentHost: "127.0.0.1",
  agentPorts: undefined,
  connectSeconds: 60,
  botSeconds: 60,
  joinAllowList: [],
  bots: [],
  env: process.env,
};

/** Starting threads, loading strategies and solving games would take most of the time of most tests. */
const sharedThinker = new Thinker({ background: false });

/**
 * The whole site in this process, on a loopback port and an empty store, until the test ends. `sidecar: false`
 * starts none, `folder` gives it a data folder, and `database` another store. A test fails if the site logged an error.
 */
export async function startSite({
  env = {},
  sidecar = {},
  queue = new MemoryQueue(),
  folder = null,
  database = undefined,
  ownThreads = false,
} = {}) {
  const errors = [];
  const notes = [];
  const log = pino({}, { write: (line) => (JSON.parse(line).level >= 50 ? errors : notes).push(line) });
  const store = await openStore(database ?? (await openEmbedded(folder)));
  const handler = createHandler(async () => store, readSettings(WEB_SETTINGS, env), log, "127.0.0.1");
  const server = await serve(handler, { host: "127.0.0.1", port: 0 });
  const running = new Set();
  const site = {
    url: server.url,
    store,
    errors,
    notes,
    client: (options = {}) => new Client(server.url, options),
    create: (options = {}) => site.client().create(options),
    async addSidecar({ strain = undefined, ...settings } = {}) {
      const { id, stop } = await startSidecar({
        store,
        queue,
        settings: { ...SIDECAR, ...settings },
        log,
        strain,
        thinker: ownThreads ? undefined : sharedThinker,
      });
      const added = { id, stop: () => running.delete(added) && stop() };
      running.add(added);
      return added;
    },
  };
  onTestFinished(async () => {
    await server.close();
    await Promise.all([...running].map(({ stop }) => stop()));
    await queue.close();
    await store.close();
    if (errors.length > 0) throw new Error(`The site logged: ${errors.join("")}`);
  });
  return Object.assign(site, { sidecar: sidecar && (await site.addSidecar(sidecar)) });
}

/** Waits until the sidecar has worked out the luck of an ended match. A result's wording changes when it has. */
export async function analysed({ store }, _id) {
  const { handsPlayed } = await store.matches.findOne({ _id });
  await expect
    .poll(async () => (await store.results.findOne({ _id }))?.analysis?.tally.hands)
    .toBe(handsPlayed);
}
