import {
  accessSync,
  closeSync,
  constants,
  openSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { isMissing, reasonOf } from "../core/acpc/system-error.ts";
import { decodeText } from "../core/poker/notation/encoding.ts";
import { UsageError } from "./exit.ts";

/** A kind of file that a command writes. */
export interface FileKind {
  /** With its article, as in "a log". */
  readonly name: string;
  /** How every file of the kind starts. */
  readonly start: RegExp;
}

/**
 * Refuses a wrong output path before any work is done, without touching the file. An existing file may be replaced
 * only if it is of the kind that will be written.
 */
export function checkOutputFile(path: string, kind: FileKind): void {
  let start = "";
  try {
    const found = statSync(path, { throwIfNoEntry: false });
    if (found?.isDirectory()) throw new Error("it is a folder");
    accessSync(found === undefined ? dirname(path) : path, constants.W_OK);
    // A pipe or a device loses nothing by being written to.
    if (found?.isFile()) start = startOf(path);
  } catch (error) {
    throw unwritable(path, error);
  }
  if (start !== "" && !kind.start.test(start))
    throw new UsageError(
      `${path} is not ${kind.name}, so it will not be replaced. Name another file, or delete it.`,
    );
}

/** Replaces a file only once the new one is whole. */
export function writeWhole(path: string, text: string): void {
  const draft =
    statSync(path, { throwIfNoEntry: false })?.isFile() === false ? path : `${path}.${process.pid}.part`;
  try {
    writeFileSync(draft, text);
    if (draft !== path) renameSync(draft, path);
  } catch (error) {
    if (draft !== path) rmSync(draft, { force: true });
    throw unwritable(path, error);
  }
}

export function unwritable(path: string, error: unknown): Error {
  return new Error(`${path} cannot be written: ${isMissing(error) ? "no such folder" : reasonOf(error)}.`);
}

function startOf(path: string): string {
  const file = openSync(path, "r");
  try {
    const bytes = Buffer.alloc(200);
    return decodeText(bytes.subarray(0, readSync(file, bytes)));
  } finally {
    closeSync(file);
  }
}
