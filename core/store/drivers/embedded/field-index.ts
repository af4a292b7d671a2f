import { isOperators } from "./language.ts";
import { SortedKeys } from "./sorted-keys.ts";
import { type Row, valuesAt } from "./values.ts";

/** A date counts as its number. That can only add candidates, and the filter is still run on each. */
type Key = string | number | boolean;

/** The keys that a condition can match: a list, a range with its bounds included, or null if it may be any. */
export type Span = { readonly keys: readonly Key[] } | { readonly low?: Key; readonly high?: Key } | null;

export function spanOf(condition: unknown): Span {
  const values: unknown = isOperators(condition) ? condition.$in : [condition];
  if (Array.isArray(values)) {
    const keys = values.map(keyOf);
    return keys.every((key) => key !== undefined) ? { keys: [...new Set(keys)] } : null;
  }
  if (!isOperators(condition)) return null;
  const low = keyOf(condition.$gte ?? condition.$gt);
  const high = keyOf(condition.$lte ?? condition.$lt);
  return low === undefined && high === undefined ? null : { low, high };
}

function keyOf(value: unknown): Key | undefined {
  if (typeof value === "string" || typeof value === "number" || typeof value === "boolean") return value;
  return value instanceof Date ? value.getTime() : undefined;
}

/**
 * The ids of the documents that hold each value of a field. nedb's own index will not do: each update
 * copies the list of all documents that share a value, and a sparse one leaves out dates.
 */
export class FieldIndex {
  readonly #path: readonly string[];
  readonly #ids = new Map<Key, Set<string>>();
  /** Made for the first range that is asked for. */
  #sorted: SortedKeys<Key> | undefined;
  #multikey = false;

  constructor(path: string) {
    this.#path = path.split(".");
  }

  replace(id: string, before: Row | undefined, after: Row | undefined): void {
    if (before?.[this.#path[0]] === after?.[this.#path[0]]) return;
    const keys = this.#keysOf(after);
    this.#multikey ||= keys.length > 1;
    for (const key of this.#keysOf(before)) {
      if (!keys.includes(key)) this.#remove(key, id);
    }
    for (const key of keys) this.#add(key, id);
  }

  /** The sets that together hold every document which can meet the condition, or null if that is not known. */
  candidates(condition: unknown): ReadonlySet<string>[] | null {
    const span = spanOf(condition);
    if (span === null) return null;
    if ("keys" in span) return span.keys.flatMap((key) => this.#ids.get(key) ?? []);
    this.#sorted ??= new SortedKeys(this.#ids.keys());
    // Two elements of an array can each meet one bound, with neither between the two.
    const high = this.#multikey && span.low !== undefined ? undefined : span.high;
    return [...this.#sorted.between(span.low, high, 1)].flatMap((key) => this.#ids.get(key) ?? []);
  }

  #keysOf(row: Row | undefined): Key[] {
    const keys: Key[] = [];
    for (const value of valuesAt(row, this.#path)) {
      for (const item of Array.isArray(value) ? value : [value]) {
        const key = keyOf(item);
        if (key !== undefined) keys.push(key);
      }
    }
    return keys;
  }

  #add(key: Key, id: string): void {
    if (this.#ids.get(key)?.add(id)) return;
    this.#ids.set(key, new Set([id]));
    this.#sorted?.add(key);
  }

  #remove(key: Key, id: string): void {
    const ids = this.#ids.get(key);
    if (!ids?.delete(id) || ids.size > 0) return;
    this.#ids.delete(key);
    this.#sorted?.delete(key);
  }
}
