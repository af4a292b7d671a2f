import { existsSync } from "node:fs";
import { rm } from "node:fs/promises";
import { resolve } from "node:path";
import Sqlite from "libsql";
import { DiskError } from "../../../collection.ts";
import { explainSqliteError, systemFault } from "../errors.ts";
import { quoteText } from "../sql/expressions.ts";
import type { StoreLog } from "../upkeep.ts";
import { createPrivateFile, publishFile } from "./files.ts";
import { openFolder } from "./open.ts";

/** Writes a folder's database, as it is at one moment, to a new file. A site that is running on it does not wait. */
export async function backUpFolder(folder: string, file: string, log?: StoreLog): Promise<void> {
  if (existsSync(file)) throw new Error(`${file} exists already. Name a new file for the backup.`);
  const { path } = await openFolder(resolve(folder), false, log);
  const draft = resolve(`${file}.draft`);
  // An earlier backup may have been interrupted.
  if (existsSync(draft)) await rm(draft);
  await createPrivateFile(draft).catch((cause: unknown) => {
    throw new Error(`${file} cannot be written: ${systemFault(cause)}.`, { cause });
  });
  const sqlite = new Sqlite(path, { timeout: 5000 });
  try {
    sqlite.exec(`VACUUM INTO ${quoteText(draft)}`);
    await publishFile(draft, file);
  } catch (error) {
    await rm(draft, { force: true });
    const explained = explainSqliteError(error, file);
    throw explained instanceof DiskError ? explained : explainSqliteError(error, path);
  } finally {
    sqlite.close();
  }
}
