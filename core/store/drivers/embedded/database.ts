import { resolve } from "node:path";
import type { Collection, Database, Stored } from "../../collection.ts";
import { Connection } from "./connection.ts";
import { openFolder } from "./folder/open.ts";
import { SqliteCollection } from "./sqlite-collection.ts";
import { type StoreLog, Upkeep } from "./upkeep.ts";

export interface EmbeddedOptions {
  /** Whether to hold the folder's lock until `close`, as a site must. An operator's command need not. */
  readonly exclusive?: boolean;
  /** Is told of a conversion, and of trouble with the disk. */
  readonly log?: StoreLog;
}

/** Opens the SQLite store in a data folder, which it makes or converts if need be. With null, nothing is saved. */
export async function openEmbedded(
  folder: string | null,
  { exclusive = true, log }: EmbeddedOptions = {},
): Promise<Database> {
  if (folder === null) return databaseOn(new Connection(":memory:"));
  const { path, unlock } = await openFolder(resolve(folder), exclusive, log);
  try {
    const connection = new Connection(path);
    return databaseOn(connection, new Upkeep(path, connection, log), unlock);
  } catch (error) {
    await unlock?.();
    throw error;
  }
}

function databaseOn(connection: Connection, upkeep?: Upkeep, unlock?: () => Promise<void>): Database {
  const collections = new Map<string, SqliteCollection>();
  let closing: Promise<void> | undefined;

  // As with the driver, it is the caller who knows what a collection holds.
  function collection<Document extends Stored>(name: string): Collection<Document>;
  function collection(name: string): unknown {
    if (!collections.has(name)) collections.set(name, new SqliteCollection(connection, name));
    return collections.get(name);
  }

  async function close(): Promise<void> {
    await upkeep?.stop();
    await connection.close();
    await unlock?.();
  }

  return {
    collection,
    onOutsideWrite: (listener) => void connection.outsideWriteListeners.add(listener),
    async checkWritable() {
      connection.checkOpen();
      if (upkeep?.diskError) throw upkeep.diskError;
    },
    close: () => (closing ??= close()),
  };
}
