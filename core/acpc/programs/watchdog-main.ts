// The watchdog process. Its input ends only when its parent has died, however that came about.
import { rm } from "node:fs/promises";
import { createInterface } from "node:readline";
import { endGroup } from "./process-group.ts";

/** By process group, the bot's temporary folder, or "" if it has none. */
const watched = new Map<number, string>();

for await (const line of createInterface(process.stdin)) {
  const [group, folder]: [number, string | null] = JSON.parse(line);
  if (folder === null) watched.delete(group);
  else watched.set(group, folder);
}

await Promise.allSettled(
  [...watched].map(async ([group, folder]) => {
    await endGroup(group);
    if (folder !== "") await rm(folder, { recursive: true, force: true });
  }),
);
