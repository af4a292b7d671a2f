import type { Logger } from "pino";
import { openEmbedded } from "../../core/store/drivers/embedded/database.ts";
import { expireAllSidecars } from "../../core/store/sidecars.ts";
import { openStore, type Store } from "../../core/store/store.ts";
import type { BeanstalkAddress } from "../../sidecar/queue/address.ts";
import { MemoryQueue } from "../../sidecar/queue/memory.ts";
import type { Queue } from "../../sidecar/queue/queue.ts";
import { startSidecar } from "../../sidecar/sidecar.ts";
import { readSettings, WEB_SETTINGS } from "../settings.ts";
import { createHandler } from "./fetch-handler.ts";
import { serve } from "./http-server.ts";
import { createLog } from "./log.ts";
import { awaitStore, runService } from "./service.ts";
import { readSidecarSetup } from "./sidecar-settings.ts";

/** Handlers and a sidecar in one process, on the services that are set and on stand-ins for the others. */
export function runStart(options: { host: string; port: number; data: string }): Promise<void> {
  return runService(async (defer, signal) => {
    const env = readSettings(WEB_SETTINGS, process.env);
    const { settings, beanstalk } = await readSidecarSetup(options.host);
    const log = createLog(env.LOG_LEVEL ?? "warn");
    let store: Store;
    if (env.MONGODB_URI === undefined) {
      const database = await openEmbedded(options.data, { log });
      defer(() => (store ?? database).close());
      store = await openStore(database);
      // The folder's lock proves that the sidecars of earlier runs are dead, so their matches resume at once.
      await expireAllSidecars(store);
    } else {
      const mongo = (await import("./mongodb-store.ts")).lazyMongoStore(env, log);
      defer(mongo.close);
      store = await awaitStore(mongo.open, log, signal);
    }
    const server = await serve(
      createHandler(async () => store, env, log, options.host),
      options,
    );
    defer(server.close);
    const queue = await openQueue(beanstalk, log);
    defer(() => queue.close());
    const sidecar = await awaitStore(() => startSidecar({ store, queue, settings, log }), log, signal);
    defer(sidecar.stop);
    console.log(`Play at ${server.url}`);
  });
}

async function openQueue(addresses: BeanstalkAddress[] | undefined, log: Logger): Promise<Queue> {
  if (addresses === undefined) return new MemoryQueue();
  const { BeanstalkQueue } = await import("../../sidecar/queue/beanstalk.ts");
  return new BeanstalkQueue(addresses, log);
}
