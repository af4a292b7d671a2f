import { readSettings, WEB_SETTINGS } from "../settings.ts";
import { createHandler } from "./fetch-handler.ts";
import { serve } from "./http-server.ts";
import { createLog } from "./log.ts";
import { lazyMongoStore } from "./mongodb-store.ts";
import { awaitStore, runService } from "./service.ts";

/** The handlers alone. They listen at once, and answer 503 until the store does. */
export function runWeb(options: { host: string; port: number }): Promise<void> {
  return runService(async (defer, signal) => {
    const env = readSettings(WEB_SETTINGS, process.env);
    const log = createLog(env.LOG_LEVEL ?? "info");
    const mongo = lazyMongoStore(env, log);
    defer(mongo.close);
    const server = await serve(createHandler(mongo.open, env, log, options.host), options);
    defer(server.close);
    console.log(`Serving at ${server.url}`);
    await awaitStore(mongo.open, log, signal);
  });
}
