import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The built package under test: this one, unless `test/release/pinned.ts` is recording another. */
export const PACKAGE = process.env.RECORD_RELEASE ?? fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(PACKAGE, "dist/cli/main.js");

/** Starts the built command, with none of the developer's own settings. The caller must see that it ends. */
export function startCli(
  args,
  { cwd = undefined, env = {}, input = undefined, nodeArgs = [], cli = CLI } = {},
) {
  const child = spawn(process.execPath, [...nodeArgs, cli, ...args.map(String)], {
    cwd,
    env: { PATH: process.env.PATH, ...env },
  });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      output[stream] += text;
    });
  }
  child.stdin.on("error", () => {}).end(input);
  const exited = once(child, "close").then(([status, signal]) => ({ status, signal, ...output }));
  return {
    child,
    output,
    exited,
    /** Resolves with the pattern's match, once there is one in the output. */
    async waitFor(pattern, stream = "stdout") {
      while (!pattern.test(output[stream])) {
        const ended = await Promise.race([once(child[stream], "data").then(() => false), exited]);
        if (ended && !pattern.test(output[stream]))
          throw new Error(`Exited before ${pattern}: ${output.stderr}`);
      }
      return pattern.exec(output[stream]);
    },
    kill(signal = "SIGKILL") {
      child.kill(signal);
      return exited;
    },
  };
}

/** Runs the built command to its end, and gives `{ status, stdout, stderr }`. */
export function runCli(args, options = {}) {
  return startCli(args, options).exited;
}
