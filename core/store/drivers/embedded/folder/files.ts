import { open, rename } from "node:fs/promises";
import { dirname } from "node:path";

/** Makes an empty file that only its owner can read. SQLite gives the same mode to the files that it puts beside it. */
export async function createPrivateFile(path: string): Promise<void> {
  await (await open(path, "wx", 0o600)).close();
}

/** Forces a file's content, or a folder's list of files, to the disk. */
export async function flush(path: string, kind: "file" | "folder"): Promise<void> {
  if (kind === "folder" && process.platform === "win32") return;
  const handle = await open(path, kind === "file" ? "r+" : "r");
  await handle.sync().finally(() => handle.close());
}

/** Renames a file so that, even after a power cut, the new name has all of it or is unchanged. */
export async function publishFile(draft: string, path: string): Promise<void> {
  await flush(draft, "file");
  await rename(draft, path);
  await flush(dirname(path), "folder");
}
