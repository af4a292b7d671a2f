import { DiskError } from "../../collection.ts";

const DISK_FAULTS: Readonly<Record<string, string>> = {
  SQLITE_FULL: "its disk is full",
  SQLITE_IOERR: "its disk is full, over a quota or failing",
  SQLITE_READONLY: "it is read-only",
  SQLITE_CANTOPEN: "it cannot be opened",
};

const SYSTEM_FAULTS: Readonly<Record<string, string>> = {
  EEXIST: "it is a file",
  ENOENT: "a folder in its path does not exist",
  ENOTDIR: "part of its path is a file",
  EACCES: "this user may not write to it",
  EPERM: "this user may not write to it",
  EROFS: "its file system is read-only",
  ENOSPC: "its disk is full",
};

/** libsql names most codes, but gives only the number of some that have a suffix. */
const PRIMARY_CODES: Readonly<Record<number, string>> = {
  5: "SQLITE_BUSY",
  8: "SQLITE_READONLY",
  10: "SQLITE_IOERR",
  11: "SQLITE_CORRUPT",
  13: "SQLITE_FULL",
  14: "SQLITE_CANTOPEN",
  26: "SQLITE_NOTADB",
};

function primaryCode(error: unknown): string {
  return error instanceof Error && "rawCode" in error
    ? (PRIMARY_CODES[Number(error.rawCode) & 0xff] ?? "")
    : "";
}

/** Whether another connection holds a lock that the operation needed. */
export function isBusy(error: unknown): boolean {
  return primaryCode(error) === "SQLITE_BUSY";
}

/** Gives SQLite's errors about a file as sentences that name it, and any other error as it is. */
export function explainSqliteError(cause: unknown, path: string): unknown {
  const code = primaryCode(cause);
  if (code in DISK_FAULTS)
    return new DiskError(`${path} cannot be written: ${DISK_FAULTS[code]} (${code}).`, { cause });
  if (code === "SQLITE_CORRUPT" || code === "SQLITE_NOTADB")
    return new Error(`${path} is damaged (${code}). Restore it from a backup.`, { cause });
  return cause;
}

/** The same for the system's errors about a data folder. */
export function explainFolderError(cause: unknown, folder: string): unknown {
  if (!(cause instanceof Error && "code" in cause)) return cause;
  return new Error(`The data folder ${folder} cannot be used: ${systemFault(cause)}.`, { cause });
}

export function systemFault(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return ("code" in error && SYSTEM_FAULTS[String(error.code)]) || error.message;
}
