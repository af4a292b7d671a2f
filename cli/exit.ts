import { closeSync } from "node:fs";
import { CommanderError } from "commander";

/** The command line or a setting is wrong, as opposed to the work having failed. */
export class UsageError extends Error {
  override name = "UsageError";
}

const SIGNAL_STATUS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;

export function exitStatusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  return error instanceof UsageError ? 2 : 1;
}

/**
 * Aborts on the first SIGINT, SIGTERM or SIGHUP, so that a command can wind down, and sets the exit status for it.
 * A second signal exits at once, unless it is SIGHUP: a terminal that closes often sends two.
 */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ["SIGHUP", "SIGINT", "SIGTERM"] as const) {
    process.on(name, () => {
      if (controller.signal.aborted && name === "SIGHUP") return;
      if (controller.signal.aborted) process.exit(SIGNAL_STATUS[name]);
      process.exitCode = SIGNAL_STATUS[name];
      controller.abort(new Error(`Stopped by ${name}.`));
    });
  }
  // As it exits, Node restores the terminal's settings, and crashes if that has gone but is still open here.
  process.once("SIGHUP", () =>
    process.once("exit", () => {
      for (const descriptor of [0, 1, 2]) closeSync(descriptor);
    }),
  );
  return controller.signal;
}
