// A process claims a folder with an empty file, and shows that it lives by listening on a local socket. The kernel
// closes the socket however the process ends, so a reused pid, a reboot or another container cannot mislead.

import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { readdir, realpath, rm, writeFile } from "node:fs/promises";
import { connect, createServer, type Server } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** When it was made, by which process, and its socket's name. */
const CLAIM = /^\d+-(\d+)-([0-9a-f]{12})\.lock$/;
/** A longer path is cut short without a word on some systems. */
const MAX_SOCKET_PATH = 103;
const RACE_CHECKS = 50;
const RACE_CHECK_MS = 10;

interface Claim {
  readonly file: string;
  readonly pid: string;
}

/**
 * Resolves with the function that unlocks the folder, or rejects if another process holds it. The refusal names
 * what the lock guards.
 */
export async function lockFolder(
  folder: string,
  guarded = `The data folder ${folder}`,
): Promise<() => Promise<void>> {
  const real = await realpath(folder);
  const token = randomBytes(6).toString("hex");
  const file = join(real, `${Date.now()}-${process.pid}-${token}.lock`);
  const server = await listen(socketPaths(real, token));
  const unlock = async (): Promise<void> => {
    await rm(file, { force: true }).finally(() => server.close());
  };
  try {
    await writeFile(file, "", { flag: "wx", mode: 0o600 });
    // Each process writes its claim before it looks for others, so of two that race, at least one sees the other. The
    // one with the later claim gives way.
    for (let check = 1; ; check++) {
      const rival = await oldestRival(real, file);
      if (rival === undefined) return unlock;
      if (rival.file < file || check === RACE_CHECKS) {
        throw new Error(`${guarded} is in use by process ${rival.pid}.`);
      }
      await sleep(RACE_CHECK_MS);
    }
  } catch (error) {
    await unlock().catch(() => {});
    throw error;
  }
}

/** In the folder, where other containers can reach it, unless the path is too long or the file system has no sockets. */
function socketPaths(folder: string, token: string): string[] {
  if (process.platform === "win32") return [`\\\\.\\pipe\\acpc-poker-${token}`];
  const paths = [join(folder, `${token}.sock`), `/tmp/acpc-poker-${token}.sock`];
  return paths.filter((path) => Buffer.byteLength(path) <= MAX_SOCKET_PATH);
}

async function listen([path, ...others]: readonly string[]): Promise<Server> {
  const server = createServer((socket) => socket.destroy()).unref();
  try {
    await once(server.listen(path), "listening");
    // An error in accepting a connection does no harm. The other process only wanted to see that it could connect.
    return server.on("error", () => {});
  } catch (error) {
    if (others.length === 0) throw error;
    return listen(others);
  }
}

/** Clears away the claims of dead processes as it goes. */
async function oldestRival(folder: string, ownFile: string): Promise<Claim | undefined> {
  for (const name of (await readdir(folder)).sort()) {
    const [, pid, token] = CLAIM.exec(name) ?? [];
    const file = join(folder, name);
    if (pid === undefined || file === ownFile) continue;
    const sockets = socketPaths(folder, token);
    if ((await Promise.all(sockets.map(isListening))).includes(true)) return { file, pid };
    await Promise.allSettled([...sockets, file].map((path) => rm(path, { force: true })));
  }
  return undefined;
}

function isListening(path: string): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(path, () => {
      socket.destroy();
      resolve(true);
    });
    // Any other failure, such as a stopped holder's full backlog, does not show that it is dead.
    socket.on("error", ({ code }: NodeJS.ErrnoException) =>
      resolve(code !== "ECONNREFUSED" && code !== "ENOENT"),
    );
  });
}
