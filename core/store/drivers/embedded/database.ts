import { mkdir } from "node:fs/promises";
import { join, resolve } from "node:path";
import type { Collection, Database, Stored } from "../../collection.ts";
import { EmbeddedCollection } from "./embedded-collection.ts";
import { lockFolder } from "./lock.ts";

const FOLDER_FAULTS: Readonly<Record<string, string>> = {
  EEXIST: "it is a file",
  ENOTDIR: "part of its path is a file",
  EACCES: "this user may not write to it",
  EPERM: "this user may not write to it",
  EROFS: "its file system is read-only",
  ENOSPC: "its disk is full",
};

/** Opens the store in a folder, which it makes if need be and holds until `close`. With null, nothing is saved. */
export async function openEmbedded(folder: string | null): Promise<Database> {
  const home = folder === null ? null : resolve(folder);
  const unlock = home === null ? undefined : await takeFolder(home);
  const collections = new Map<string, EmbeddedCollection>();
  let closing: Promise<void> | undefined;

  // As with the driver, it is the caller who knows what a collection holds.
  function collection<Document extends Stored>(name: string): Collection<Document>;
  function collection(name: string): unknown {
    if (closing) throw new Error("The store has been closed.");
    if (!collections.has(name))
      collections.set(name, new EmbeddedCollection(home && join(home, `${name}.db`)));
    return collections.get(name);
  }

  async function closeAll(): Promise<void> {
    const outcomes = await Promise.allSettled([...collections.values()].map((each) => each.close()));
    await unlock?.();
    for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
  }

  return { shared: false, collection, close: () => (closing ??= closeAll()) };
}

async function takeFolder(folder: string): Promise<() => Promise<void>> {
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    return await lockFolder(folder);
  } catch (cause) {
    if (!(cause instanceof Error && "code" in cause)) throw cause;
    const fault = FOLDER_FAULTS[String(cause.code)] ?? cause.message;
    throw new Error(`The data folder ${folder} cannot be used: ${fault}.`, { cause });
  }
}
