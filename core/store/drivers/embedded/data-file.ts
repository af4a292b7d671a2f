import { appendFileSync, ftruncateSync, renameSync } from "node:fs";
import { type FileHandle, open, rm } from "node:fs/promises";
import { StoreUnavailableError } from "../../collection.ts";
import { replay } from "./replay.ts";
import type { Rows } from "./rows.ts";
import type { Row } from "./values.ts";

/** A file is compacted once it is twice its documents' size, and this much more. */
const SLACK_BYTES = 2 << 20;
/** Compaction lets other work run each time it has this much to write. */
const SLICE_LENGTH = 128 << 10;
const PRIVATE = 0o600;

/** A document's new version, or nedb's mark that it is deleted. */
export type Change = Row | { readonly _id: string; readonly $$deleted: true };

/**
 * A collection's file, in nedb's format: a line of JSON for each change. nedb's own persistence changes memory
 * before the file, reopens the file for each write, and stops every query while it rewrites it, as at each start.
 */
export class DataFile {
  readonly #path: string;
  readonly #rows: Rows;
  #handle: FileHandle;
  #size = 0;
  /** The length of each document's latest line, and their sum. */
  readonly #lineBytes = new Map<string, number>();
  #liveBytes = 0;
  /** Whether part of a failed write may follow `#size`. */
  #torn = false;
  #compaction: Promise<void> | undefined;
  /** What has been appended since a running compaction took its snapshot. */
  #sinceSnapshot: Buffer[] | undefined;
  #compactAbove = 0;
  #closing = false;

  private constructor(path: string, rows: Rows, handle: FileHandle) {
    this.#path = path;
    this.#rows = rows;
    this.#handle = handle;
  }

  /** Reads the file into `rows`, making it if it is not there. */
  static async open(path: string, rows: Rows): Promise<DataFile> {
    const handle = await open(path, "a", PRIVATE);
    try {
      const file = new DataFile(path, rows, handle);
      await rm(`${path}~`, { force: true });
      const { size, endsLine } = await replay(path, (change, bytes) => file.#apply(change, bytes));
      file.#size = size;
      file.#torn = (await handle.stat()).size > size;
      if (!endsLine) file.#append("\n");
      file.#compactIfDue();
      return file;
    } catch (error) {
      await handle.close();
      throw error;
    }
  }

  /** Changes the file and then memory, or neither. A write to the page cache costs less than a trip to a thread. */
  write(changes: readonly Change[]): void {
    const lines = changes.map(lineOf);
    this.#append(lines.join(""));
    for (const [at, change] of changes.entries()) this.#apply(change, Buffer.byteLength(lines[at]));
    this.#compactIfDue();
  }

  async close(): Promise<void> {
    this.#closing = true;
    await this.#compaction;
    await this.#handle.datasync().finally(() => this.#handle.close());
  }

  #append(text: string): void {
    const bytes = Buffer.from(text);
    try {
      this.#mend();
      this.#torn = true;
      appendFileSync(this.#handle.fd, bytes);
      this.#torn = false;
    } catch (cause) {
      throw new StoreUnavailableError(`${this.#path} cannot be written (${messageOf(cause)}).`, { cause });
    }
    this.#size += bytes.length;
    this.#sinceSnapshot?.push(bytes);
  }

  #mend(): void {
    if (this.#torn) ftruncateSync(this.#handle.fd, this.#size);
  }

  #apply(change: Change, bytes: number): void {
    const deleted = "$$deleted" in change;
    this.#liveBytes += (deleted ? 0 : bytes) - (this.#lineBytes.get(change._id) ?? 0);
    if (deleted) this.#lineBytes.delete(change._id);
    else this.#lineBytes.set(change._id, bytes);
    this.#rows.set(change._id, deleted ? undefined : change);
  }

  #compactIfDue(): void {
    const due = this.#size > Math.max(2 * this.#liveBytes + SLACK_BYTES, this.#compactAbove);
    if (!due || this.#compaction || this.#closing) return;
    this.#compaction = this.#compact()
      .catch((error: unknown) => {
        // Nothing is lost, since the file is as it was. Trying again at once would fail again.
        this.#compactAbove = this.#size + SLACK_BYTES;
        process.emitWarning(`${this.#path} could not be compacted (${messageOf(error)}).`);
      })
      .finally(() => {
        this.#compaction = undefined;
        this.#sinceSnapshot = undefined;
        this.#compactIfDue();
      });
  }

  /** Writes a new file beside the old one, which stays complete until the new one is renamed over it. */
  async #compact(): Promise<void> {
    const snapshot = this.#rows.all();
    const since: Buffer[] = [];
    this.#sinceSnapshot = since;
    const draft = `${this.#path}~`;
    let spare = await open(draft, "ax", PRIVATE);
    try {
      for (const slice of slices(snapshot)) await spare.appendFile(slice);
      await spare.datasync();
      const { size } = await spare.stat();
      // No write can come between here and the swap.
      const tail = Buffer.concat(since);
      appendFileSync(spare.fd, tail);
      renameSync(draft, this.#path);
      [this.#handle, spare] = [spare, this.#handle];
      this.#size = size + tail.length;
      this.#compactAbove = 0;
    } finally {
      await spare.close();
      await rm(draft, { force: true });
    }
  }
}

function lineOf(change: Change): string {
  return `${JSON.stringify(change)}\n`;
}

function* slices(rows: readonly Row[]): Generator<string> {
  let slice = "";
  for (const row of rows) {
    slice += lineOf(row);
    if (slice.length < SLICE_LENGTH) continue;
    yield slice;
    slice = "";
  }
  yield slice;
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
