import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { onTestFinished } from "vitest";

const BUILT = new URL("../../dist/core/store/drivers/embedded/database.js", import.meta.url);

/**
 * Runs a script in a process of its own, which ends with the test. The script has `openEmbedded`, `folder`, and
 * `say`, which prints a line before it returns. `fileBlocks` limits the size of files, as a full disk would.
 */
export function startStoreProcess(folder, script, { fileBlocks = undefined, nodeArgs = [] } = {}) {
  const source = `
    import { writeSync } from "node:fs";
    import { openEmbedded } from ${JSON.stringify(BUILT.href)};
    const folder = process.argv[1];
    const say = (text) => writeSync(1, text + "\\n");
    ${script}`;
  const node = [process.execPath, ...nodeArgs, "--input-type=module", "-e", source, folder];
  const [program, ...args] = fileBlocks
    ? ["sh", "-c", `ulimit -f ${fileBlocks}; exec "$@"`, "sh", ...node]
    : node;
  const child = spawn(program, args, { stdio: ["pipe", "pipe", "inherit"] });
  const lines = [];
  createInterface(child.stdout).on("line", (line) => lines.push(line));
  const exited = once(child, "close");
  const kill = async () => {
    child.kill("SIGKILL");
    await exited;
  };
  onTestFinished(kill);
  return { child, lines, exited, kill };
}
