// Threads share out numbered pieces of work, such as iterations, through two words of a run's memory: how many
// have been begun, and 1 once the threads are to stop.
import type { Description } from "../trained/strategy.ts";

interface CountedRun {
  readonly memory: WebAssembly.Memory;
  readonly layout: { readonly counters: number };
}

type Training = Description["training"];
type StartThread = (thread: number) => Promise<void>;

function wordsOf({ memory, layout }: CountedRun): Int32Array {
  return new Int32Array(memory.buffer, layout.counters, 2);
}

/** In a thread: works on one number after another, until they pass `last` or the run is told to stop. */
export function takeNumbers(run: CountedRun, last: number, work: (number: number) => void): void {
  const words = wordsOf(run);
  while (Atomics.load(words, 1) === 0) {
    const number = Atomics.add(words, 0, 1) + 1;
    if (number > last) return;
    work(number);
  }
}

/** Starts and stops the threads that call `takeNumbers`. */
export class WorkCounter {
  readonly #words: Int32Array;
  readonly #threads: number;
  #last = 0;

  constructor(run: CountedRun, threads: number) {
    this.#words = wordsOf(run);
    this.#threads = threads;
  }

  /** The number that the work has come to. */
  get reached(): number {
    return Math.min(Atomics.load(this.#words, 0), this.#last);
  }

  /** Has the threads work on the numbers after `done`, up to `last` or until the signal aborts. */
  async work(done: number, last: number, stop: AbortSignal, start: StartThread): Promise<void> {
    const halt = (): void => void Atomics.store(this.#words, 1, 1);
    this.#last = Math.max(done, last);
    this.#words.set([done, Number(stop.aborted)]);
    stop.addEventListener("abort", halt);
    try {
      await Promise.all(Array.from({ length: this.#threads }, (_, thread) => start(thread)));
    } finally {
      stop.removeEventListener("abort", halt);
    }
  }

  /** As `work`, for a run's next iterations. Gives its record of training, with those and their time added. */
  async train(before: Training, last: number, stop: AbortSignal, start: StartThread): Promise<Training> {
    const usage = process.cpuUsage();
    await this.work(before.iterations, last, stop, start);
    const { user, system } = process.cpuUsage(usage);
    return {
      ...before,
      iterations: this.reached,
      coreSeconds: Math.round(before.coreSeconds + (user + system) / 1e6),
    };
  }
}
