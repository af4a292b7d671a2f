import {
  type PutOptions,
  type Queue,
  type QueuedJob,
  QueueUnavailableError,
  type Reservation,
  type TubeCounts,
} from "./queue.ts";

interface Entry extends QueuedJob {
  readonly timeToRun: number;
  readonly priority: number;
}

type Waiter = (reservation: Reservation | null) => void;

class Tube {
  /** The most urgent first, and the oldest first among equals. */
  readonly ready: Entry[] = [];
  readonly buried: Entry[] = [];
  /** Delayed and reserved jobs are held as the timers that will make them ready. */
  readonly delayed = new Set<NodeJS.Timeout>();
  readonly reserved = new Set<NodeJS.Timeout>();
  readonly waiters = new Set<Waiter>();

  add(entry: Entry, delay = 0): void {
    const [waiter] = this.waiters;
    if (delay > 0) this.#readyAfter(delay, entry, this.delayed);
    else if (waiter) waiter(this.reserve(entry));
    else {
      const ahead = this.ready.findLastIndex(
        (other) => (other.priority - entry.priority || other.id - entry.id) < 0,
      );
      this.ready.splice(ahead + 1, 0, entry);
    }
  }

  reserve(entry: Entry): Reservation {
    const timer = this.#readyAfter(entry.timeToRun, entry, this.reserved);
    const end = async (then?: () => void): Promise<boolean> => {
      if (!this.reserved.delete(timer)) return false;
      clearTimeout(timer);
      then?.();
      return true;
    };
    return {
      body: entry.body,
      priority: async () => (this.reserved.has(timer) ? entry.priority : null),
      touch: async () => {
        if (this.reserved.has(timer)) timer.refresh();
        return this.reserved.has(timer);
      },
      delete: () => end(),
      release: (priority, delay) => end(() => this.add({ ...entry, priority }, delay)),
      bury: (priority) => end(() => this.buried.push({ ...entry, priority })),
    };
  }

  close(): void {
    for (const timer of [...this.delayed, ...this.reserved]) clearTimeout(timer);
    this.reserved.clear();
    for (const waiter of this.waiters) waiter(null);
  }

  #readyAfter(seconds: number, entry: Entry, state: Set<NodeJS.Timeout>): NodeJS.Timeout {
    const timer = setTimeout(() => {
      state.delete(timer);
      this.add(entry);
    }, seconds * 1000);
    state.add(timer);
    return timer;
  }
}

/** The queue of a single process. Its jobs end with it, and the relay queues them again from the store. */
export class MemoryQueue implements Queue {
  readonly #tubes = new Map<string, Tube>();
  #lastId = 0;
  #closed = false;

  async put(tube: string, body: string, { priority, timeToRun, delay }: PutOptions): Promise<void> {
    this.#tube(tube).add({ id: ++this.#lastId, body, priority, timeToRun: Math.max(timeToRun, 1) }, delay);
  }

  async reserve(name: string, signal: AbortSignal): Promise<Reservation | null> {
    if (this.#closed || signal.aborted) return null;
    const tube = this.#tube(name);
    const entry = tube.ready.shift();
    if (entry) return tube.reserve(entry);
    return new Promise((resolve) => {
      const giveUp = (): void => waiter(null);
      const waiter: Waiter = (reservation) => {
        tube.waiters.delete(waiter);
        signal.removeEventListener("abort", giveUp);
        resolve(reservation);
      };
      tube.waiters.add(waiter);
      signal.addEventListener("abort", giveUp);
    });
  }

  async counts(): Promise<TubeCounts[]> {
    return [...this.#tubes].map(([tube, { ready, delayed, reserved, buried }]) => ({
      tube,
      ready: ready.length,
      delayed: delayed.size,
      reserved: reserved.size,
      buried: buried.length,
    }));
  }

  async buried(tube: string): Promise<QueuedJob[]> {
    return this.#tube(tube).buried.map(({ id, body }) => ({ id, body }));
  }

  async kick(name: string): Promise<number> {
    const tube = this.#tube(name);
    const kicked = tube.buried.splice(0);
    for (const entry of kicked) tube.add(entry);
    return kicked.length;
  }

  async clear(name: string): Promise<number> {
    const { ready, buried, delayed } = this.#tube(name);
    const cleared = ready.splice(0).length + buried.splice(0).length + delayed.size;
    for (const timer of delayed) clearTimeout(timer);
    delayed.clear();
    return cleared;
  }

  async close(): Promise<void> {
    this.#closed = true;
    for (const tube of this.#tubes.values()) tube.close();
    this.#tubes.clear();
  }

  #tube(name: string): Tube {
    if (this.#closed) throw new QueueUnavailableError("The queue has been closed.");
    const tube = this.#tubes.get(name) ?? new Tube();
    this.#tubes.set(name, tube);
    return tube;
  }
}
