import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

/** A zombie has ended, though in a container nobody may collect it. */
export function isRunning(pid) {
  const stat = `/proc/${pid}/stat`;
  if (!existsSync("/proc/self")) return spawnSync("ps", ["-p", String(pid)]).status === 0;
  try {
    return !/\) Z /.test(readFileSync(stat, "utf8"));
  } catch {
    return false;
  }
}

/** A shell script that ignores SIGTERM, as does its child, and prints both their ids and its arguments. */
export const STUBBORN = 'trap "" TERM; sleep 50 & echo "$$ $! $*" >&2; wait';
