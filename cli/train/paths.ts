import { accessSync, constants, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { type SealedKind, sealedKindOf } from "../../core/solver/files/sealed.ts";
import { UsageError } from "../exit.ts";

/** Finds every reason why a run's files could not be written, or should not be, before any work is done. */
export function checkPaths(out: string, checkpoint: string, resume: boolean): void {
  if (resolve(out) === resolve(checkpoint))
    throw new UsageError("--out and --checkpoint must name different files.");
  checkReplaceable(out, "strategy");
  const found = checkReplaceable(checkpoint, "checkpoint");
  if (resume && !found) throw new UsageError(`There is no checkpoint at ${checkpoint} to resume from.`);
  if (found && !resume) {
    throw new UsageError(
      `${checkpoint} holds an earlier run. Add --resume to go on with it, or delete it to start again.`,
    );
  }
}

/** Gives whether there is a file of that kind already. */
function checkReplaceable(path: string, kind: SealedKind): boolean {
  try {
    accessSync(dirname(path), constants.W_OK);
  } catch {
    throw new UsageError(`The ${kind} cannot be written to ${path}: its folder is missing or read-only.`);
  }
  const found = statSync(path, { throwIfNoEntry: false });
  if (found === undefined || (found.isFile() && found.size === 0)) return false;
  if (found.isFile() && sealedKindOf(path) === kind) return true;
  throw new UsageError(`${path} is not a ${kind} file from train, so it will not be replaced.`);
}
