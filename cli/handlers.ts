// The public `acpc-poker/handlers`: the site as a standard fetch handler, for any Node host.
import { readSettings, WEB_SETTINGS } from "./settings.ts";
import { createHandler, type FetchHandler } from "./site/fetch-handler.ts";
import { createLog } from "./site/log.ts";
import { lazyMongoStore } from "./site/mongodb-store.ts";

let handler: FetchHandler | undefined;

/**
 * Answers one request. The first reads the settings from the environment and connects to `MONGODB_URI`; later ones
 * reuse the connection. It rejects, naming the setting, if one is wrong.
 */
export async function fetch(request: Request): Promise<Response> {
  if (handler === undefined) {
    const env = readSettings(WEB_SETTINGS, process.env);
    const log = createLog(env.LOG_LEVEL ?? "info");
    handler = createHandler(lazyMongoStore(env, log).open, env, log);
  }
  return handler(request);
}

export default { fetch };
