import { type ChildProcess, spawn } from "node:child_process";
import { createRequire } from "node:module";

interface Watchdog {
  readonly child: ChildProcess;
  readonly ended: Promise<void>;
}

/** By process group, the bot's temporary folder, or "" if it has none. */
const watched = new Map<number, string>();
/** One for this whole process, running only while there are bots. */
let watchdog: Watchdog | null = null;

/** If this process dies, the watchdog will end the group and remove its folder. Gives a function that cancels that. */
export function watchGroup(group: number, folder: string): () => Promise<void> {
  watched.set(group, folder);
  if (watchdog !== null) tell(group, folder);
  else {
    watchdog = startWatchdog();
    for (const entry of watched) tell(...entry);
  }
  return async () => {
    watched.delete(group);
    tell(group, null);
    if (watched.size > 0 || watchdog === null) return;
    const { child, ended } = watchdog;
    watchdog = null;
    child.kill("SIGKILL");
    await ended;
  };
}

function tell(group: number, folder: string | null): void {
  watchdog?.child.stdin?.write(`${JSON.stringify([group, folder])}\n`);
}

function startWatchdog(): Watchdog {
  const main = createRequire(import.meta.url).resolve("#built/core/acpc/programs/watchdog-main.js");
  // Detached, so that a signal to our whole group spares it.
  const child = spawn(process.execPath, [main], {
    detached: true,
    env: {},
    stdio: ["pipe", "ignore", "ignore"],
  });
  child.stdin?.on("error", () => {});
  const ended = new Promise<void>((resolve) => {
    const forget = (): void => {
      if (watchdog?.child === child) watchdog = null;
      resolve();
    };
    child.on("error", forget).on("exit", forget);
  });
  return { child, ended };
}
