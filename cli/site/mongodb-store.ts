import { connectMongo } from "../../core/store/drivers/mongodb.ts";
import { openStore, type Store } from "../../core/store/store.ts";
import { required } from "../settings.ts";

export interface LazyStore {
  /** Connects at the first call, and tries again at the next if that fails. */
  open(): Promise<Store>;
  close(): Promise<void>;
}

export function lazyMongoStore(uri: string | undefined): LazyStore {
  const database = connectMongo(required(uri, "MONGODB_URI", "mongodb://127.0.0.1/acpc-poker"));
  let opening: Promise<Store> | undefined;
  return {
    open() {
      opening ??= openStore(database).catch((error: unknown) => {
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
