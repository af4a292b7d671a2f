import model from "@seald-io/nedb/lib/model.js";

const RUN_LENGTH = 512;

/** A sorted set, kept in short runs so that a change costs the same however many keys there are. */
export class SortedKeys<Key> {
  readonly #runs: Key[][] = [];

  constructor(keys: Iterable<Key>) {
    const sorted = [...keys].sort(compare);
    for (let at = 0; at < sorted.length; at += RUN_LENGTH) this.#runs.push(sorted.slice(at, at + RUN_LENGTH));
  }

  /** The key must not be there yet. */
  add(key: Key): void {
    if (this.#runs.length === 0) this.#runs.push([]);
    const { run, runAt, at } = this.#locate(key);
    run.splice(at, 0, key);
    if (run.length > 2 * RUN_LENGTH) this.#runs.splice(runAt + 1, 0, run.splice(RUN_LENGTH));
  }

  /** The key must be there. */
  delete(key: Key): void {
    const { run, runAt, at } = this.#locate(key);
    run.splice(at, 1);
    if (run.length === 0) this.#runs.splice(runAt, 1);
  }

  /** Both bounds are included, and `undefined` is no bound. */
  *between(low: unknown, high: unknown, direction: 1 | -1): Generator<Key> {
    const [from, to] = direction === 1 ? [low, high] : [high, low];
    const first = direction === 1 ? 0 : this.#runs.length - 1;
    for (let at = from === undefined ? first : this.#locate(from).runAt; ; at += direction) {
      const run = this.#runs[at];
      if (run === undefined) return;
      const start = low === undefined ? 0 : firstWhere(run, (key) => compare(key, low) >= 0);
      const end = high === undefined ? run.length : firstWhere(run, (key) => compare(key, high) > 0);
      yield* direction === 1 ? run.slice(start, end) : run.slice(start, end).reverse();
      if (to !== undefined && (direction === 1 ? end < run.length : start > 0)) return;
    }
  }

  #locate(key: unknown): { run: Key[]; runAt: number; at: number } {
    const reaching = firstWhere(this.#runs, (run) => compare(run.at(-1), key) >= 0);
    const runAt = Math.min(reaching, this.#runs.length - 1);
    const run = this.#runs[runAt] ?? [];
    return { run, runAt, at: firstWhere(run, (other) => compare(other, key) >= 0) };
  }
}

function compare(a: unknown, b: unknown): number {
  return model.compareThings(a, b);
}

function firstWhere<Item>(items: readonly Item[], holds: (item: Item) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (holds(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}
