// The frame of strategy files and checkpoints: a line that names the kind and its format, a line of JSON, the
// body, and the SHA-256 of all that.
import { createHash } from "node:crypto";
import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { open, rename, rm } from "node:fs/promises";
import type * as z from "zod";
import { type PokerError, pokerError } from "../../poker/errors.ts";

export type SealedKind = "strategy" | "checkpoint";

/** Format 1 holds a betting tree, for two players. Format 2 holds rows by key, for any table. */
const TREE_FORMAT = 1;
export const TABLE_FORMAT = 2;
export const DIGEST_BYTES = 32;
const FIRST_LINE = /^acpc-poker (strategy|checkpoint) (\d{1,4})\n/;

export interface Sealed<Header> {
  readonly header: Header;
  readonly body: Buffer;
}

/** The kind of a file by its first line, or null if it is something else. */
export function sealedKindOf(path: string): SealedKind | null {
  const kind = firstLineOf(path)?.[1];
  return kind === "strategy" || kind === "checkpoint" ? kind : null;
}

/** The format that a file's first line names, or null if it names none. */
export function sealedFormatOf(path: string): number | null {
  const line = firstLineOf(path);
  return line && Number(line[2]);
}

function firstLineOf(path: string): RegExpExecArray | null {
  const file = openSync(path, "r");
  try {
    const start = Buffer.alloc(32);
    if (fstatSync(file).isFile()) readSync(file, start);
    return FIRST_LINE.exec(start.toString("latin1"));
  } finally {
    closeSync(file);
  }
}

/** Replaces the file only once the new one is whole and on the disk. */
export async function writeSealed(
  path: string,
  kind: SealedKind,
  header: object,
  body: readonly Uint8Array[],
  format = TREE_FORMAT,
): Promise<void> {
  const draft = `${path}.${process.pid}.part`;
  const hash = createHash("sha256");
  const file = await open(draft, "w");
  try {
    for (const part of [Buffer.from(`acpc-poker ${kind} ${format}\n${JSON.stringify(header)}\n`), ...body]) {
      hash.update(part);
      await file.writeFile(part);
    }
    await file.writeFile(hash.digest());
    await file.sync();
    await file.close();
    await rename(draft, path);
  } finally {
    await file.close();
    await rm(draft, { force: true });
  }
}

export function readSealed<Header>(
  path: string,
  kind: SealedKind,
  schema: z.ZodType<Header>,
  format = TREE_FORMAT,
): Sealed<Header> {
  const bytes = readFileSync(path);
  const [firstLine = "", found, version] = FIRST_LINE.exec(bytes.toString("latin1", 0, 32)) ?? [];
  if (found !== kind)
    throw pokerError("invalid_strategy", `${path} is not a ${kind} file${found ? `, but a ${found}` : ""}.`);
  if (Number(version) !== format) throw otherFormat(path, kind, Number(version));
  const content = bytes.subarray(0, -DIGEST_BYTES);
  const digest = createHash("sha256").update(content).digest();
  if (!digest.equals(bytes.subarray(-DIGEST_BYTES))) throw damaged(path, "it was cut short or changed");
  const headerEnd = content.indexOf("\n", firstLine.length);
  try {
    const header = schema.parse(JSON.parse(content.toString("utf8", firstLine.length, headerEnd)));
    return { header, body: content.subarray(headerEnd + 1) };
  } catch {
    throw damaged(path, "its description cannot be read");
  }
}

function otherFormat(path: string, kind: SealedKind, format: number): PokerError {
  if (format === TREE_FORMAT)
    return pokerError("invalid_strategy", `${path} is a ${kind} for one game of two players.`);
  if (format === TABLE_FORMAT)
    return pokerError(
      "invalid_strategy",
      `${path} is a ${kind} for any table, or for one of more than two players.`,
    );
  return pokerError(
    "invalid_strategy",
    `${path} has format ${format}, and this version of acpc-poker reads formats ${TREE_FORMAT} and ${TABLE_FORMAT}.`,
  );
}

export function damaged(path: string, how: string): PokerError {
  return pokerError("invalid_strategy", `${path} is damaged: ${how}.`);
}
