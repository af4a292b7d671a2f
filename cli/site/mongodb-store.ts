import type { Logger } from "pino";
import type * as z from "zod";
import type { Database } from "../../core/store/collection.ts";
import { connectMongo } from "../../core/store/drivers/mongodb/database.ts";
import { MongoUriError } from "../../core/store/drivers/mongodb/errors.ts";
import { openStore, type Store } from "../../core/store/store.ts";
import { UsageError } from "../exit.ts";
import { type COMMON_SETTINGS, required } from "../settings.ts";

export interface LazyStore {
  /** Connects at the first call, and tries again at the next if that fails. */
  open(): Promise<Store>;
  close(): Promise<void>;
}

export function lazyMongoStore(
  { MONGODB_URI, POLL_MS }: z.output<typeof COMMON_SETTINGS>,
  log: Logger,
): LazyStore {
  const database = connect(required(MONGODB_URI, "MONGODB_URI", "mongodb://127.0.0.1/acpc-poker"));
  let opening: Promise<Store> | undefined;
  return {
    open() {
      opening ??= openStore(database, { pollMs: POLL_MS, log }).catch((error: unknown) => {
        opening = undefined;
        throw error;
      });
      return opening;
    },
    close: async () =>
      opening
        ? opening.then(
            (store) => store.close(),
            () => database.close(),
          )
        : database.close(),
  };
}

function connect(uri: string): Database {
  try {
    return connectMongo(uri);
  } catch (error) {
    throw error instanceof MongoUriError ? new UsageError(`MONGODB_URI is wrong. ${error.message}`) : error;
  }
}
