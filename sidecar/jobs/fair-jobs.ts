import type { BackgroundJob } from "../../core/store/commands/job.ts";
import { PlayerRota } from "./player-rota.ts";

/** A job that has not begun this long after it was queued is taken to be lost. */
const LOST_AFTER_MS = 20_000;

/** One kind of background work. Each piece of it has a subject, such as a match, and is done a short turn at a time. */
export interface Work {
  jobFor(subject: string): BackgroundJob;
  /** Null if the subject has gone. A turn gives whether more remains. */
  find(subject: string): Promise<{ readonly player: string; takeTurn(): Promise<boolean> } | null>;
}

/** Shares the turns of one kind of work equally between players. */
export class FairJobs {
  readonly #work: Work;
  readonly #queuedAt = new Map<string, number>();
  readonly #running = new Map<string, "running" | "asked again">();
  readonly #rota = new PlayerRota();

  constructor(work: Work) {
    this.#work = work;
  }

  /** The job for a subject, unless one is queued already. A second would give it twice its share of time. */
  jobFor(subject: string): BackgroundJob | undefined {
    const now = performance.now();
    for (const [oldest, at] of this.#queuedAt) {
      if (now - at < LOST_AFTER_MS) break;
      this.#queuedAt.delete(oldest);
    }
    if (this.#queuedAt.has(subject)) return undefined;
    this.#queuedAt.set(subject, now);
    return this.#work.jobFor(subject);
  }

  /** Takes a subject's turn, if it is due. Gives its player's next job, to be queued. */
  async run(subject: string): Promise<BackgroundJob | undefined> {
    this.#queuedAt.delete(subject);
    if (this.#running.has(subject)) {
      this.#running.set(subject, "asked again");
      return undefined;
    }
    this.#running.set(subject, "running");
    try {
      const found = await this.#work.find(subject);
      const player = found?.player ?? this.#rota.holderOf(subject);
      if (player === undefined || !this.#rota.begin(player, subject)) return undefined;
      const hasMore = found !== null && (await found.takeTurn());
      const next = this.#rota.end(player, subject, hasMore || this.#running.get(subject) === "asked again");
      return next === undefined ? undefined : this.jobFor(next);
    } finally {
      this.#running.delete(subject);
    }
  }
}
