import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import Sqlite from "libsql";
import { DiskError, StoreUnavailableError } from "../../collection.ts";
import { explainSqliteError, isBusy } from "./errors.ts";

type Parameters = readonly (string | number)[];

interface Write {
  readonly work: () => unknown;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/** How long an operation waits for another process to finish writing. */
const BUSY_MS = 5000;
/** The size that the write-ahead log is kept to. */
export const WAL_BYTES = 16 << 20;

// Commits do not wait for the disk, and `Upkeep` makes the checkpoints, which do. SQLite's own wait for a lock would
// hold the event loop, so it is used only while opening. Deleted data is overwritten.
const SETUP = `
  PRAGMA busy_timeout = ${BUSY_MS};
  PRAGMA journal_mode = WAL;
  PRAGMA synchronous = NORMAL;
  PRAGMA wal_autocheckpoint = 0;
  PRAGMA journal_size_limit = ${WAL_BYTES};
  PRAGMA cache_size = -16000;
  PRAGMA secure_delete = ON;
  PRAGMA busy_timeout = 0;`;

/** A connection to SQLite. It runs on the event loop, since a query takes less time than a trip to a thread. */
export class Connection {
  /** Called when an operation fails because of the disk. */
  onDiskError: ((error: DiskError) => void) | undefined;
  /** Each is called when what was read or written before may no longer be what is stored. */
  readonly staleListeners = new Set<() => void>();
  /** Each is called once it is noticed that another process has written. */
  readonly outsideWriteListeners = new Set<() => void>();
  readonly #path: string;
  readonly #sqlite: Sqlite.Database;
  readonly #statements = new Map<string, Sqlite.Statement<[Parameters]>>();
  readonly #waiting = new Set<Promise<unknown>>();
  readonly #writes: Write[] = [];
  #dataVersion: unknown;
  #closed = false;

  constructor(path: string) {
    this.#path = path;
    try {
      this.#sqlite = new Sqlite(path);
      this.#sqlite.exec(SETUP);
      this.noticeOutsideWrites();
    } catch (error) {
      throw explainSqliteError(error, path);
    }
  }

  /** Runs queries. If another process holds a lock, `work` is run again later. */
  async read<Result>(work: () => Result): Promise<Result> {
    this.checkOpen();
    return this.#whenUnlocked(work);
  }

  /**
   * Runs `work` as one transaction, whole or not at all. The writes of one turn of the event loop share a commit,
   * so each costs less as the site gets busier. `work` may be run more than once.
   */
  write<Result>(work: () => Result): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.checkOpen();
      if (this.#writes.push({ work, resolve, reject }) > 1) return;
      void this.#track(nextTurn().then(() => this.#commit(this.#writes.splice(0))));
    });
  }

  checkOpen(): void {
    if (this.#closed) throw new StoreUnavailableError("The store has been closed.");
  }

  noticeOutsideWrites(): void {
    const version = this.value("PRAGMA data_version");
    if (version === this.#dataVersion) return;
    this.#dataVersion = version;
    for (const listener of [...this.staleListeners, ...this.outsideWriteListeners]) listener();
  }

  exec(sql: string): void {
    this.#sqlite.exec(sql);
  }

  /** Gives the number of rows changed. */
  run(sql: string, parameters: Parameters): number {
    return this.#withStatement(sql, (statement) => statement.run(parameters).changes);
  }

  /** Gives the first column of the first row. libsql holds on to memory for each query that is read row by row. */
  value(sql: string, parameters: Parameters = []): unknown {
    const row = this.#withStatement(sql, (statement) => statement.get(parameters));
    return Array.isArray(row) ? row[0] : undefined;
  }

  /** Operations that have begun still finish. */
  async close(): Promise<void> {
    this.#closed = true;
    await Promise.allSettled(this.#waiting);
    this.#statements.clear();
    this.#sqlite.close();
  }

  async #commit(writes: readonly Write[]): Promise<void> {
    try {
      const results = await this.#whenUnlocked(() => this.#transact(writes));
      for (const [at, { resolve }] of writes.entries()) resolve(results[at]);
    } catch (error) {
      if (writes.length === 1 || error instanceof StoreUnavailableError)
        for (const { reject } of writes) reject(error);
      // One of the writes that shared this commit failed. Each is run again alone, so that the others still succeed.
      else for (const write of writes) await this.#commit([write]);
    }
  }

  /**
   * Even a single statement needs a transaction: libsql leaves a prepared statement running if it meets a lock, and
   * no later write could then be committed.
   */
  #transact(writes: readonly Write[]): unknown[] {
    this.exec("BEGIN IMMEDIATE");
    try {
      this.noticeOutsideWrites();
      const results = writes.map(({ work }) => work());
      this.exec("COMMIT");
      return results;
    } catch (error) {
      for (const listener of this.staleListeners) listener();
      // After some errors, such as a full disk, SQLite has rolled back already.
      if (this.#sqlite.inTransaction) this.exec("ROLLBACK");
      throw error;
    }
  }

  #whenUnlocked<Result>(work: () => Result): Result | Promise<Result> {
    try {
      return work();
    } catch (error) {
      if (!isBusy(error)) throw this.#explain(error);
      return this.#track(this.#retry(work));
    }
  }

  #track<Result>(running: Promise<Result>): Promise<Result> {
    this.#waiting.add(running);
    return running.finally(() => this.#waiting.delete(running));
  }

  #withStatement<Result>(sql: string, use: (statement: Sqlite.Statement<[Parameters]>) => Result): Result {
    let statement = this.#statements.get(sql);
    if (statement === undefined) {
      statement = this.#sqlite.prepare<[Parameters]>(sql);
      this.#statements.set(sql, statement.reader ? statement.raw() : statement);
    }
    try {
      return use(statement);
    } catch (error) {
      // libsql does not reset a query that has failed, so it would fail for ever.
      this.#statements.delete(sql);
      throw error;
    }
  }

  async #retry<Result>(work: () => Result): Promise<Result> {
    const started = performance.now();
    for (let waited = 0; waited < BUSY_MS; waited = performance.now() - started) {
      await sleep(1 + waited / 10);
      try {
        return work();
      } catch (error) {
        if (!isBusy(error)) throw this.#explain(error);
      }
    }
    throw new StoreUnavailableError(`${this.#path} is locked by another process.`);
  }

  #explain(cause: unknown): unknown {
    const error = explainSqliteError(cause, this.#path);
    if (error instanceof DiskError) this.onDiskError?.(error);
    return error;
  }
}
