import { existsSync } from "node:fs";
import { openEmbedded } from "../../core/store/drivers/embedded/database.ts";
import { openStore, type Store } from "../../core/store/store.ts";
import { COMMON_SETTINGS, readSettings } from "../settings.ts";
import { lazyMongoStore } from "../site/mongodb-store.ts";

type Work<Result> = (store: Store) => Promise<Result>;

export async function withMongo<Result>(work: Work<Result>): Promise<Result> {
  const mongo = lazyMongoStore(readSettings(COMMON_SETTINGS, process.env).MONGODB_URI);
  try {
    return await work(await mongo.open());
  } finally {
    await mongo.close();
  }
}

/** The folder's lock refuses this while `start` is running on it. */
export async function withFolder<Result>(folder: string, work: Work<Result>): Promise<Result> {
  if (!existsSync(folder)) throw new Error(`There is no data folder at ${folder}. Name one with --data.`);
  const database = await openEmbedded(folder);
  try {
    return await work(await openStore(database));
  } finally {
    await database.close();
  }
}

/** Works on the store that `start` would use. */
export function withStore<Result>(folder: string, work: Work<Result>): Promise<Result> {
  return readSettings(COMMON_SETTINGS, process.env).MONGODB_URI ? withMongo(work) : withFolder(folder, work);
}
