const FRESH_MS = 2000;

export interface CachedQuery<Store, Result> {
  get(store: Store): Promise<Result>;
  forget(store: Store): void;
}

/** Keeps a query's answer for two seconds, so that many waiting pages cost the store no more than one does. */
export function cachedQuery<Store extends object, Result>(
  query: (store: Store) => Promise<Result>,
): CachedQuery<Store, Result> {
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
