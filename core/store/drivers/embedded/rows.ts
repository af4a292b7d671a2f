import type { Filter, FindOptions } from "../../collection.ts";
import { FieldIndex, spanOf } from "./field-index.ts";
import { compileFilter, sortRows } from "./language.ts";
import { SortedKeys } from "./sorted-keys.ts";
import type { Row } from "./values.ts";

/** One collection's documents in memory, with their indexes. */
export class Rows {
  readonly #byId = new Map<string, Row>();
  readonly #indexes = new Map<string, FieldIndex>();
  /** Made for the first range of ids that is asked for. */
  #sortedIds: SortedKeys<string> | undefined;

  has(id: string): boolean {
    return this.#byId.has(id);
  }

  all(): Row[] {
    return [...this.#byId.values()];
  }

  /** Takes a document's new version, or `undefined` once it is deleted. */
  set(id: string, row: Row | undefined): void {
    const before = this.#byId.get(id);
    for (const index of this.#indexes.values()) index.replace(id, before, row);
    if (row) this.#byId.set(id, row);
    else this.#byId.delete(id);
    if (row && !before) this.#sortedIds?.add(id);
    if (before && !row) this.#sortedIds?.delete(id);
  }

  addIndex(path: string): void {
    if (path === "_id" || this.#indexes.has(path)) return;
    const index = new FieldIndex(path);
    for (const [id, row] of this.#byId) index.replace(id, undefined, row);
    this.#indexes.set(path, index);
  }

  select(filter: Filter, { sort, skip = 0, limit }: FindOptions = {}): Row[] {
    const test = compileFilter(filter);
    // As in MongoDB, a limit of 0 is none.
    const end = skip + (limit || Number.POSITIVE_INFINITY);
    const direction = sort && Object.keys(sort)[0] === "_id" ? sort._id : undefined;
    const { ids, inOrder } = this.#plan(filter, direction);
    const unsorted = inOrder ? undefined : sort;
    const found: Row[] = [];
    for (const id of ids) {
      const row = this.#byId.get(id);
      if (row && test(row) && found.push(row) >= end && !unsorted) break;
    }
    return (unsorted ? sortRows(found, unsorted) : found).slice(skip, end);
  }

  /** Goes by `_id` if the filter bounds it, and otherwise by the index that leaves the fewest candidates. */
  #plan(filter: Filter, direction: 1 | -1 | undefined): { ids: Iterable<string>; inOrder: boolean } {
    const span = spanOf(filter._id);
    if (span && "keys" in span)
      return { ids: span.keys.filter((key) => typeof key === "string"), inOrder: false };
    const indexed = span ? undefined : this.#fewestCandidates(filter);
    if (indexed) return { ids: indexed, inOrder: false };
    if (!span && !direction) return { ids: this.#byId.keys(), inOrder: false };
    this.#sortedIds ??= new SortedKeys(this.#byId.keys());
    return {
      ids: this.#sortedIds.between(span?.low, span?.high, direction ?? 1),
      inOrder: direction !== undefined,
    };
  }

  #fewestCandidates(filter: Filter): Iterable<string> | undefined {
    let best: ReadonlySet<string>[] | undefined;
    let fewest = Number.POSITIVE_INFINITY;
    for (const [path, condition] of Object.entries(filter)) {
      const sets = this.#indexes.get(path)?.candidates(condition);
      const count = sets?.reduce((sum, ids) => sum + ids.size, 0) ?? fewest;
      if (sets && count < fewest) [best, fewest] = [sets, count];
    }
    return best && (best.length === 1 ? best[0] : new Set(best.flatMap((ids) => [...ids])));
  }
}
