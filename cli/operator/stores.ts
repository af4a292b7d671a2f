import { existsSync } from "node:fs";
import type { Logger } from "pino";
import { openEmbedded } from "../../core/store/drivers/embedded/database.ts";
import { openStore, type Store } from "../../core/store/store.ts";
import { COMMON_SETTINGS, readSettings } from "../settings.ts";
import { createLog } from "../site/log.ts";
import { lazyMongoStore } from "../site/mongodb-store.ts";

type Work<Result> = (store: Store) => Promise<Result>;

export async function withMongo<Result>(work: Work<Result>): Promise<Result> {
  const mongo = lazyMongoStore(readSettings(COMMON_SETTINGS, process.env), commandLog());
  try {
    return await work(await mongo.open());
  } finally {
    await mongo.close();
  }
}

/** If `exclusive`, this is refused while `start` is running on the folder. */
export async function withFolder<Result>(
  folder: string,
  { exclusive }: { exclusive: boolean },
  work: Work<Result>,
): Promise<Result> {
  const database = await openEmbedded(requireFolder(folder), { exclusive, log: commandLog() });
  try {
    return await work(await openStore(database));
  } finally {
    await database.close();
  }
}

/** Works on the store that `start` would use, whether or not it is running. */
export function withStore<Result>(folder: string, work: Work<Result>): Promise<Result> {
  return usesMongo() ? withMongo(work) : withFolder(folder, { exclusive: false }, work);
}

export function usesMongo(): boolean {
  return readSettings(COMMON_SETTINGS, process.env).MONGODB_URI !== undefined;
}

export function requireFolder(folder: string): string {
  if (!existsSync(folder)) throw new Error(`There is no data folder at ${folder}. Name one with --data.`);
  return folder;
}

export function commandLog(): Logger {
  return createLog(readSettings(COMMON_SETTINGS, process.env).LOG_LEVEL ?? "warn");
}
