import { readdirSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";

const CHUNK_BYTES = 65_536;

/** The files under a folder, with numbers in their order: 2.phh before 10.phh. Hidden files and linked folders are left out. */
export function* filesUnder(folder: string): Generator<string> {
  const { compare } = new Intl.Collator("en", { numeric: true });
  const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !name.startsWith("."));
  for (const entry of entries.sort((a, b) => compare(a.name, b.name))) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) yield* filesUnder(path);
    else if (statSync(path, { throwIfNoEntry: false })?.isFile()) yield path;
  }
}

/** Reads into one buffer again and again, where a stream would leave many megabytes of them to be collected. */
export async function* chunksOf(path: string): AsyncGenerator<Uint8Array> {
  const file = await open(path);
  try {
    const buffer = new Uint8Array(CHUNK_BYTES);
    for (;;) {
      const { bytesRead } = await file.read(buffer, 0, buffer.length, null);
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}
