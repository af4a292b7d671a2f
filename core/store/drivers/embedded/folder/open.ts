// A data folder holds `store.sqlite`, and `meta.db`, which states the folder's format in the way that format 1 did. A
// release that knows only format 1 therefore refuses the folder, and does not take it for an empty one.

import { existsSync } from "node:fs";
import { copyFile, mkdir, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { newerFormatError } from "../../../collection.ts";
import { explainFolderError } from "../errors.ts";
import type { StoreLog } from "../upkeep.ts";
import { convertFormat1, FORMAT_1_COLLECTIONS } from "./convert.ts";
import { createPrivateFile, flush, publishFile } from "./files.ts";
import { readFormat1File } from "./format-1-file.ts";
import { lockFolder } from "./lock.ts";

const FOLDER_FORMAT = 2;
const DATABASE = "store.sqlite";
const DRAFT = "store.sqlite.draft";
const MARKER = "meta.db";
/** Where the files of format 1 are kept after their conversion. It is a data folder of that format. */
const OLD_FILES = "format-1";

/** Gives the path of a folder's database, once it has one. If `exclusive`, the folder stays locked until `unlock`. */
export async function openFolder(
  folder: string,
  exclusive: boolean,
  log?: StoreLog,
): Promise<{ path: string; unlock?: () => Promise<void> }> {
  const path = join(folder, DATABASE);
  let unlock: (() => Promise<void>) | undefined;
  try {
    if (!exclusive && existsSync(path) && (await readFormat(folder)) === FOLDER_FORMAT) return { path };
    await mkdir(folder, { recursive: true, mode: 0o700 });
    unlock = await lockFolder(folder);
    await bringUpToDate(folder, log);
    if (exclusive) return { path, unlock };
    await unlock();
    return { path };
  } catch (error) {
    await unlock?.();
    throw explainFolderError(error, folder);
  }
}

/**
 * The conversion counts as done once the marker is written. A crash before that leaves the old files untouched, and a
 * crash after it leaves a complete new database.
 */
async function bringUpToDate(folder: string, log: StoreLog | undefined): Promise<void> {
  const [path, draft] = [join(folder, DATABASE), join(folder, DRAFT)];
  if ((await readFormat(folder)) < FOLDER_FORMAT) {
    const hasOldFiles = oldFilesIn(folder).length > 0;
    if (hasOldFiles && existsSync(path)) {
      throw new Error(
        `The data folder ${folder} has both ${DATABASE} and the .db files of format 1. Move one or the other away.`,
      );
    }
    if (hasOldFiles) log?.warn({ oldFiles: join(folder, OLD_FILES) }, "Converting the data folder to SQLite");
    // A database with no marker is a backup that has been put in place.
    if (!existsSync(path)) await writeDraft(folder, draft);
    await writeMarker(folder);
  }
  if (existsSync(path)) return;
  if (!existsSync(draft)) throw new Error(`${path} is missing. Restore it from a backup.`);
  for (const name of oldFilesIn(folder))
    if (name !== MARKER) await rename(join(folder, name), join(folder, OLD_FILES, name));
  // The log of a database that was removed by hand would corrupt this one.
  for (const suffix of ["-wal", "-shm"]) await rm(path + suffix, { force: true });
  await publishFile(draft, path);
}

async function writeDraft(folder: string, draft: string): Promise<void> {
  await rm(draft, { force: true });
  await createPrivateFile(draft);
  try {
    await convertFormat1(folder, draft);
    await flush(draft, "file");
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
  const oldFiles = oldFilesIn(folder);
  if (oldFiles.length > 0) await mkdir(join(folder, OLD_FILES), { recursive: true, mode: 0o700 });
  if (oldFiles.includes(MARKER)) await copyFile(join(folder, MARKER), join(folder, OLD_FILES, MARKER));
  await flush(folder, "folder");
}

async function writeMarker(folder: string): Promise<void> {
  const marker = join(folder, MARKER);
  await writeFile(`${marker}~`, `${JSON.stringify({ _id: "format", version: FOLDER_FORMAT })}\n`, {
    mode: 0o600,
  });
  await publishFile(`${marker}~`, marker);
}

async function readFormat(folder: string): Promise<number> {
  const marker = join(folder, MARKER);
  let format = 1;
  if (!existsSync(marker)) return format;
  for await (const batch of readFormat1File(marker))
    for (const { _id, version } of batch)
      if (_id === "format" && typeof version === "number") format = version;
  if (format > FOLDER_FORMAT) throw newerFormatError(format, FOLDER_FORMAT);
  return format;
}

function oldFilesIn(folder: string): string[] {
  return FORMAT_1_COLLECTIONS.map((name) => `${name}.db`).filter((name) => existsSync(join(folder, name)));
}
