import { statSync } from "node:fs";
import AsyncSqlite from "libsql/promise";
import type { Logger } from "pino";
import { DiskError } from "../../collection.ts";
import { type Connection, WAL_BYTES } from "./connection.ts";
import { explainSqliteError } from "./errors.ts";

export type StoreLog = Pick<Logger, "error" | "warn">;

const TICK_MS = 500;
/** A checkpoint forces all earlier writes to the disk, so this is about what a power cut can lose. */
const CHECKPOINT_MS = 5000;
/** A full disk counts as having room again once this much can be written. */
const ROOM_BYTES = 1 << 20;

/** The background work on a database file: checkpoints, watching for room on the disk, and noticing other writers. */
export class Upkeep {
  /** Why the file cannot be written, until there is room again. */
  diskError: DiskError | undefined;
  readonly #path: string;
  readonly #connection: Connection;
  readonly #log: StoreLog | undefined;
  /** Its statements run in another thread, so the event loop does not wait for the disk. */
  readonly #background: AsyncSqlite;
  readonly #timer: NodeJS.Timeout;
  #running: Promise<void> | undefined;
  #checkpointAt = performance.now();

  constructor(path: string, connection: Connection, log: StoreLog | undefined) {
    this.#path = path;
    this.#connection = connection;
    this.#log = log;
    this.#background = new AsyncSqlite(path, { timeout: 20 });
    connection.onDiskError = (error) => this.#report(error);
    this.#timer = setInterval(() => {
      this.#running ??= this.#tick()
        .catch((error: unknown) => this.#report(explainSqliteError(error, path)))
        .finally(() => {
          this.#running = undefined;
        });
    }, TICK_MS).unref();
  }

  /** Moves the log into the database file. If that fails, nothing is lost: the next start reads the log. */
  async stop(): Promise<void> {
    clearInterval(this.#timer);
    await this.#running;
    await this.#checkpoint("TRUNCATE").catch(() => {});
    this.#background.close();
  }

  async #tick(): Promise<void> {
    await this.#connection.read(() => this.#connection.noticeOutsideWrites());
    if (this.diskError) return this.#testForRoom();
    const isLarge = (statSync(`${this.#path}-wal`, { throwIfNoEntry: false })?.size ?? 0) > WAL_BYTES;
    if (!isLarge && performance.now() - this.#checkpointAt < CHECKPOINT_MS) return;
    this.#checkpointAt = performance.now();
    await this.#checkpoint("PASSIVE");
    // SQLite reuses the log only once all of it has been copied. Under steady writes that never happens, so they are
    // held back for a moment.
    if (isLarge) await this.#checkpoint("RESTART");
  }

  /** A small write can succeed on a full disk, so it takes a large one to show that the trouble is over. */
  async #testForRoom(): Promise<void> {
    const write = (sql: string): Promise<void> => this.#connection.write(() => this.#connection.exec(sql));
    await this.#checkpoint("RESTART");
    await write(`CREATE TABLE IF NOT EXISTS "test for room" AS SELECT zeroblob(${ROOM_BYTES})`);
    await write('DROP TABLE IF EXISTS "test for room"');
    await this.#checkpoint("RESTART");
    this.diskError = undefined;
    this.#log?.warn("The store can be written again");
  }

  async #checkpoint(mode: "PASSIVE" | "RESTART" | "TRUNCATE"): Promise<void> {
    await this.#background.exec(`PRAGMA wal_checkpoint(${mode})`);
  }

  #report(error: unknown): void {
    if (this.diskError) return;
    if (error instanceof DiskError) {
      this.diskError = error;
      this.#log?.error({ reason: error.message }, "The store cannot be written. Play resumes when it can");
    } else this.#log?.error({ err: error }, "The store's upkeep failed");
  }
}
