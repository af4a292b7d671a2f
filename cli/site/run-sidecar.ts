import { BeanstalkQueue } from "../../sidecar/queue/beanstalk.ts";
import { startSidecar } from "../../sidecar/sidecar.ts";
import { COMMON_SETTINGS, readSettings, required } from "../settings.ts";
import { createLog } from "./log.ts";
import { lazyMongoStore } from "./mongodb-store.ts";
import { awaitStore, runService } from "./service.ts";
import { readSidecarSetup } from "./sidecar-settings.ts";

export function runSidecar(): Promise<void> {
  return runService(async (defer, signal) => {
    const env = readSettings(COMMON_SETTINGS, process.env);
    const { settings, beanstalk } = await readSidecarSetup();
    const log = createLog(env.LOG_LEVEL ?? "info");
    const mongo = lazyMongoStore(env, log);
    defer(mongo.close);
    const queue = new BeanstalkQueue(required(beanstalk, "BEANSTALK_URL", "127.0.0.1:11300"), log);
    defer(() => queue.close());
    const store = await awaitStore(mongo.open, log, signal);
    const sidecar = await awaitStore(() => startSidecar({ store, queue, settings, log }), log, signal);
    defer(sidecar.stop);
    console.log(`Sidecar ${sidecar.id} is running`);
  });
}
