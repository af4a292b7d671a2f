import type { Job, Part, PlayedPart, ProgramReport } from "../../core/results/contest/parts.ts";
import { ThreadPool } from "../../core/threads/pool.ts";
import type { JobSetup } from "./setup.ts";

/** Plays in a worker thread. It has a pool of one, because its bots stay in the thread from part to part. */
export class ThreadJob implements Job {
  readonly #pool = new ThreadPool<typeof import("./thread-tasks.ts")>("#built/cli/match/thread-tasks.js", {
    overlap: true,
  });
  readonly #setup: JobSetup;
  #ready: Promise<void> | undefined;

  constructor(setup: JobSetup) {
    this.#setup = setup;
  }

  async play(part: Part): Promise<PlayedPart> {
    this.#ready ??= this.#pool.run("setUp", this.#setup);
    await this.#ready;
    return this.#pool.run("play", part);
  }

  dismiss(botSet: number): Promise<ProgramReport[]> {
    return this.#pool.run("dismiss", botSet);
  }

  /** This is a task and not a cancellation, so that the part in play still gives the hands that it has finished. */
  interrupt(): void {
    // If the thread has failed, the part in play reports it.
    this.#ready?.then(() => this.#pool.run("interrupt", null)).catch(() => {});
  }

  close(): Promise<void> {
    return this.#pool.close();
  }
}
