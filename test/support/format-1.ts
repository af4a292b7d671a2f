import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { scratchFolder } from "./scratch.ts";

/** A data folder that the first release wrote. */
export const FORMAT_1_FOLDER = fileURLToPath(new URL("../fixtures/format-1/data", import.meta.url));

export function copyOfFormat1() {
  const folder = scratchFolder();
  cpSync(FORMAT_1_FOLDER, folder, { recursive: true });
  return folder;
}

/** That folder's documents by collection, in the order of their ids, read without any of the store's code. */
export function format1Documents() {
  const documentsIn = (file) => {
    const lines = readFileSync(join(FORMAT_1_FOLDER, file), "utf8").trim().split("\n");
    const changes = lines.map((line) =>
      JSON.parse(line, (_, value) => (value?.$$date ? new Date(value.$$date) : value)),
    );
    const latest = [...new Map(changes.map((change) => [change._id, change])).values()];
    return latest.filter((document) => !document.$$deleted).sort((a, b) => (a._id < b._id ? -1 : 1));
  };
  return Object.fromEntries(
    readdirSync(FORMAT_1_FOLDER).map((file) => [file.replace(".db", ""), documentsIn(file)]),
  );
}
