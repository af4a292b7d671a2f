import { stat } from "node:fs/promises";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import { backUpFolder } from "../../core/store/drivers/embedded/folder/backup.ts";
import { UsageError } from "../exit.ts";
import { print } from "./output.ts";
import { commandLog, requireFolder, usesMongo } from "./stores.ts";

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
