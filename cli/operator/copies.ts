// The commands that copy a data folder: to a file, or into MongoDB.
import { stat } from "node:fs/promises";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import { copyStore } from "../../core/store/copy.ts";
import { backUpFolder } from "../../core/store/drivers/embedded/folder/backup.ts";
import { UsageError } from "../exit.ts";
import { print } from "./output.ts";
import { commandLog, requireFolder, usesMongo, withFolder, withMongo } from "./stores.ts";

export async function backUp(file: string, { json, data }: { json?: boolean; data: string }): Promise<void> {
  if (usesMongo())
    throw new UsageError(
      "MONGODB_URI is set, and backup copies only a data folder. Back MongoDB up with mongodump.",
    );
  await backUpFolder(requireFolder(data), file, commandLog());
  const { size: bytes } = await stat(file);
  print(
    json,
    { file, bytes },
    `Wrote ${file} (${makeNumber(bytes)} bytes). To restore it, put it in an empty data folder as store.sqlite.`,
  );
}

export async function migrate({ json, data }: { json?: boolean; data: string }): Promise<void> {
  const documents = await withMongo((to) =>
    withFolder(data, { exclusive: true }, (from) => copyStore(from, to)),
  );
  const { matches, hands, players } = documents;
  print(
    json,
    { documents },
    `MongoDB now has the folder's matches (${matches}), hands (${hands}) and players (${players}).`,
  );
}
