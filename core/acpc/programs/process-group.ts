import { setTimeout as sleep } from "node:timers/promises";

/** How long a bot has between SIGTERM and SIGKILL. */
const GRACE_MS = 2000;
const POLL_MS = 10;

/** Signals every process of a group, and gives whether it had any. Signal 0 only asks. */
export function signalGroup(group: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(-group, signal);
  } catch {
    return false;
  }
}

/** Sends a group SIGTERM, and then SIGKILL if any of it is left after a while. */
export async function endGroup(group: number): Promise<void> {
  const deadline = performance.now() + GRACE_MS;
  for (let alive = signalGroup(group, "SIGTERM"); alive; alive = signalGroup(group, 0)) {
    if (performance.now() > deadline) {
      signalGroup(group, "SIGKILL");
      return;
    }
    await sleep(POLL_MS);
  }
}
