import type { Store } from "../store.ts";

const FRESH_MS = 2000;

export interface CachedQuery<Result> {
  get(store: Store): Promise<Result>;
  forget(store: Store): void;
}

/** A query whose answer is shared for a moment, so that any number of idle callers cost the store the same. */
export function cachedQuery<Result>(query: (store: Store) => Promise<Result>): CachedQuery<Result> {
  const reads = new WeakMap<Store, { readonly at: number; readonly result: Promise<Result> }>();
  return {
    get(store) {
      const last = reads.get(store);
      if (last && performance.now() - last.at < FRESH_MS) return last.result;
      const result = query(store);
      reads.set(store, { at: performance.now(), result });
      result.catch(() => reads.delete(store));
      return result;
    },
    forget: (store) => void reads.delete(store),
  };
}
