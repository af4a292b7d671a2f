import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { Piscina } from "piscina";
import type { Task, TaskReply, TaskRequest } from "./task.ts";

export interface PoolOptions {
  /** One by default. */
  readonly threads?: number;
  /**
   * Hands every task to a thread at once, without waiting for a free one. That saves a round trip between short
   * tasks, and lets tasks that `await` take turns.
   */
  readonly overlap?: boolean;
  /** On Linux, gives the threads a lower priority than the rest of the process. */
  readonly background?: boolean;
}

/** A task failed because of its pool, and not by throwing. */
class ThreadError extends Error {
  override name = "ThreadError";
  readonly code: "closed" | "crashed";

  constructor(code: ThreadError["code"], cause?: unknown) {
    super(code === "closed" ? "The threads have been shut down." : `A thread crashed: ${cause}.`, { cause });
    this.code = code;
  }
}

const BACKGROUND_NICENESS = 10;

/**
 * Runs the functions that one module exports in worker threads, in the order asked. The threads start at the
 * first task, keep their module's state between tasks, and are replaced if they crash. They keep the process
 * alive only while they have work.
 *
 *     const pool = new ThreadPool<typeof import("./tasks.ts")>("#built/some/folder/tasks.js");
 */
export class ThreadPool<Tasks extends Record<keyof Tasks, Task>> {
  readonly #module: string;
  readonly #options: PoolOptions;
  #piscina: Piscina<TaskRequest, TaskReply> | undefined;
  #pending = 0;
  #closed = false;

  /** `module` is an absolute path or a `#built/` specifier, since threads run only built code. */
  constructor(module: string, options: PoolOptions = {}) {
    this.#module = urlOf(module);
    this.#options = options;
  }

  /** The tasks that are running or waiting. */
  get pending(): number {
    return this.#pending;
  }

  /**
   * An error that the task throws arrives with its message, name and code, but not its class. Aborting rejects at
   * once: a waiting task is then never begun, and a running one stops when it next checks its `Cancellation`.
   * Its thread lives on, with its other tasks and whatever it has cached.
   */
  run<Name extends keyof Tasks & string>(
    name: Name,
    input: Parameters<Tasks[Name]>[0],
    signal?: AbortSignal,
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      if (this.#closed) throw new ThreadError("closed");
      const aborted = signal ? new Int32Array(new SharedArrayBuffer(4)) : null;
      const abort = (): void => {
        if (aborted !== null) Atomics.store(aborted, 0, 1);
        reject(signal?.reason);
      };
      this.#piscina ??= this.#start();
      this.#pending++;
      signal?.addEventListener("abort", abort);
      this.#piscina
        .run({ module: this.#module, name, input, aborted })
        .finally(() => {
          this.#pending--;
          signal?.removeEventListener("abort", abort);
        })
        .then(
          (reply) => {
            if ("error" in reply) reject(errorIn(reply));
            else resolve(reply.result as Awaited<ReturnType<Tasks[Name]>>);
          },
          (cause) => reject(new ThreadError(this.#closed ? "closed" : "crashed", cause)),
        );
    });
  }

  /** Ends the threads at once. Rejects every unfinished task, and all later ones. */
  async close(): Promise<void> {
    this.#closed = true;
    await this.#piscina?.destroy();
  }

  #start(): Piscina<TaskRequest, TaskReply> {
    const { threads = 1, overlap = false, background = false } = this.#options;
    const piscina = new Piscina<TaskRequest, TaskReply>({
      filename: urlOf("#built/core/threads/worker.js"),
      minThreads: threads,
      maxThreads: threads,
      concurrentTasksPerWorker: overlap ? Number.MAX_SAFE_INTEGER : 1,
      stricterFIFO: true,
      recordTiming: false,
      // Other systems would lower the whole process.
      niceIncrement: background && process.platform === "linux" ? BACKGROUND_NICENESS : 0,
      // Options of the main script, such as `--input-type` or a loader, could break a worker or slow its start.
      execArgv: [],
    });
    // This tells of a thread that crashed while idle. It is replaced, and no task is lost.
    piscina.on("error", () => {});
    return piscina;
  }
}

/** The fields are defined and not assigned, because those of a `DOMException`, such as an abort's, are read-only. */
function errorIn({ error, fields }: Extract<TaskReply, { error: Error }>): Error {
  for (const [name, value] of Object.entries(fields))
    Object.defineProperty(error, name, { value, enumerable: true, writable: true, configurable: true });
  return error;
}

function urlOf(module: string): string {
  return pathToFileURL(createRequire(import.meta.url).resolve(module)).href;
}
