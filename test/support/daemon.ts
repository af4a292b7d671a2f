import { spawn } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

const START_MS = 30_000;

/** Starts a server program, and resolves when it takes connections at `target`. */
export async function startDaemon(program, args, target) {
  const child = spawn(program, args.map(String), { stdio: ["ignore", "ignore", "pipe"] });
  let errors = "";
  child.stderr.on("data", (chunk) => {
    errors = (errors + chunk).slice(-2000);
  });
  const killNow = () => child.kill("SIGKILL");
  process.on("exit", killNow);
  const exited = once(child, "close").finally(() => process.off("exit", killNow));
  const deadline = Date.now() + START_MS;
  while (!(await accepts(target))) {
    if (await Promise.race([exited, sleep(5, Date.now() > deadline)])) {
      killNow();
      throw new Error(`${program} did not start: ${errors}`);
    }
  }
  return {
    pid: child.pid,
    signal: (signal) => child.kill(signal),
    async kill() {
      killNow();
      await exited;
    },
  };
}

async function accepts(target) {
  const socket = connect(target);
  try {
    await once(socket, "connect");
    return true;
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
}
