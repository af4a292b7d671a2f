export interface CachedQuery<Store, Result> {
  get(store: Store): Promise<Result>;
  forget(store: Store): void;
}

/** Keeps a query's answer for a while, so that many requests cost the store no more than one does. */
export function cachedQuery<Store extends object, Result>(
  query: (store: Store) => Promise<Result>,
  freshMs = 2000,
): CachedQuery<Store, Result> {
  const reads = new WeakMap<Store, { readonly at: number; readonly result: Promise<Result> }>();
  return {
    get(store) {
      const last = reads.get(store);
      if (last && performance.now() - last.at < freshMs) return last.result;
      const result = query(store);
      reads.set(store, { at: performance.now(), result });
      result.catch(() => reads.delete(store));
      return result;
    },
    forget: (store) => void reads.delete(store),
  };
}
