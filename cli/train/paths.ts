import { accessSync, constants, copyFileSync, existsSync, mkdirSync, statSync } from "node:fs";
import { rmdir } from "node:fs/promises";
import { dirname, format, parse, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { isMissing } from "../../core/acpc/system-error.ts";
import { PokerError } from "../../core/poker/errors.ts";
import { type SealedKind, sealedKindOf } from "../../core/solver/files/sealed.ts";
import { lockFolder } from "../../core/store/drivers/embedded/folder/lock.ts";
import { UsageError } from "../exit.ts";
import type { Course } from "./course.ts";

export interface RunFiles {
  readonly out: string;
  readonly checkpoint: string;
  readonly resume: boolean;
}

/**
 * Does the work while no other run may write these files. Every reason why they could not be written, or should not
 * be, is found before it starts.
 */
export async function withRunFiles(
  { out, checkpoint, resume }: RunFiles,
  work: () => Promise<void>,
): Promise<void> {
  if (resolve(out) === resolve(checkpoint))
    throw new UsageError("--out and --checkpoint must name different files.");
  checkReplaceable(out, "strategy");
  checkReplaceable(checkpoint, "checkpoint");
  await withLock(out, () =>
    withLock(checkpoint, () => {
      if (resume && !hasContent(checkpoint))
        throw new UsageError(`There is no checkpoint at ${checkpoint} to resume from.`);
      if (!resume && hasContent(checkpoint)) {
        throw new UsageError(
          `${checkpoint} holds an earlier run. Add --resume to go on with it, or delete it to start again.`,
        );
      }
      return work();
    }),
  );
}

/** Whether the file is the strategy that was written from a run's checkpoint, which can therefore make it again. */
export function isStrategyOf({ trainer, describe }: Course, path: string): boolean {
  try {
    return hasContent(path) && isDeepStrictEqual(describe(path), trainer.description);
  } catch (error) {
    if (error instanceof PokerError) return false;
    throw error;
  }
}

/** Copies `royal.strategy` to `royal-old1.strategy`, or the next such name. Gives that, or null if there is no file. */
export function keepOldStrategy(path: string): string | null {
  if (!hasContent(path)) return null;
  const { dir, name, ext } = parse(path);
  for (let number = 1; ; number++) {
    const kept = format({ dir, name: `${name}-old${number}`, ext });
    if (existsSync(kept)) continue;
    copyFileSync(path, kept, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
    return kept;
  }
}

function hasContent(path: string): boolean {
  return (statSync(path, { throwIfNoEntry: false })?.size ?? 0) > 0;
}

function checkReplaceable(path: string, kind: SealedKind): void {
  try {
    accessSync(dirname(path), constants.W_OK);
  } catch {
    throw new UsageError(`The ${kind} cannot be written to ${path}: its folder is missing or read-only.`);
  }
  const found = statSync(path, { throwIfNoEntry: false });
  if (found === undefined || (found.isFile() && (found.size === 0 || sealedKindOf(path) === kind))) return;
  throw new UsageError(`${path} is not a ${kind} file from train, so it will not be replaced.`);
}

/** The lock is a folder beside the file. One that a killed run left behind does not stop the next. */
async function withLock(path: string, work: () => Promise<void>): Promise<void> {
  const folder = `${path}.lock`;
  mkdirSync(folder, { recursive: true });
  let unlock: () => Promise<void>;
  try {
    unlock = await lockFolder(folder, `Another run is being trained: ${path}`);
  } catch (error) {
    // A run that was ending has just removed the folder.
    if (isMissing(error)) return withLock(path, work);
    throw error;
  }
  try {
    await work();
  } finally {
    await unlock();
    // This fails if the next run has a claim in the folder already.
    await rmdir(folder).catch(() => {});
  }
}
