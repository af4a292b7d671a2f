import { createRequire } from "node:module";
import { parentPort, Worker } from "node:worker_threads";

type Reply<Answer> = { readonly id: number } & ({ readonly answer: Answer } | { readonly error: unknown });

interface Waiter<Answer> {
  resolve(answer: Answer): void;
  reject(error: unknown): void;
}

/**
 * A worker thread that answers questions. It starts at the first one, and again at the next after a crash. It keeps
 * the process alive only while an answer is due.
 */
export class ThinkerThread<Question, Answer> {
  readonly #script: string;
  readonly #waiters = new Map<number, Waiter<Answer>>();
  #worker: Worker | null = null;
  #asked = 0;
  #closed = false;

  /** `script` is a module specifier, whose module calls `answerQuestions`. */
  constructor(script: string) {
    this.#script = script;
  }

  ask(question: Question): Promise<Answer> {
    return new Promise((resolve, reject) => {
      if (this.#closed) throw new Error("The bots have been shut down.");
      this.#worker ??= this.#start();
      const id = this.#asked++;
      this.#worker.postMessage({ id, question });
      this.#worker.ref();
      this.#waiters.set(id, { resolve, reject });
    });
  }

  /** Rejects every question that is waiting, and all later ones. */
  async close(): Promise<void> {
    this.#closed = true;
    const worker = this.#worker;
    this.#abandon(new Error("The bots have been shut down."));
    await worker?.terminate();
  }

  #start(): Worker {
    // Options of the main script, such as `--input-type` or a loader, could break a worker or slow its start.
    const worker = new Worker(createRequire(import.meta.url).resolve(this.#script), { execArgv: [] });
    const crashed = (cause: unknown): void => {
      if (worker === this.#worker) this.#abandon(new Error(`A bot's thread crashed: ${cause}.`, { cause }));
    };
    worker.on("error", crashed);
    worker.on("exit", (code) => crashed(`it exited with code ${code}`));
    worker.on("message", (reply: Reply<Answer>) => {
      const waiter = this.#waiters.get(reply.id);
      this.#waiters.delete(reply.id);
      if (this.#waiters.size === 0 && worker === this.#worker) worker.unref();
      if ("answer" in reply) waiter?.resolve(reply.answer);
      else waiter?.reject(reply.error);
    });
    return worker;
  }

  #abandon(error: Error): void {
    this.#worker = null;
    for (const waiter of this.#waiters.values()) waiter.reject(error);
    this.#waiters.clear();
  }
}

/** The worker's side of a `ThinkerThread`. Questions are begun in order, and one that throws fails alone. */
export function answerQuestions<Question, Answer>(
  answer: (question: Question) => Answer | Promise<Answer>,
): void {
  parentPort?.on("message", async ({ id, question }: { id: number; question: Question }) => {
    try {
      parentPort?.postMessage({ id, answer: await answer(question) });
    } catch (error) {
      parentPort?.postMessage({ id, error });
    }
  });
}
