import { setImmediate as nextTurn } from "node:timers/promises";
import type { Collection, Stored } from "../collection.ts";

/** Finds a document that the caller must not change, since others may be given the same one. */
export type ById<Document> = (id: string) => Promise<Document | null>;

/** With `gather`, the look-ups of one turn of the event loop share a query, so the busier we are the less each costs. */
export function byId<Document extends Stored>(
  collection: Collection<Document>,
  gather: boolean,
): ById<Document> {
  if (!gather) return (_id) => collection.findOne({ _id });
  let batch: { readonly ids: Set<string>; readonly found: Promise<Document[]> } | undefined;

  async function find(ids: Set<string>): Promise<Document[]> {
    await nextTurn();
    batch = undefined;
    return collection.find({ _id: { $in: [...ids] } }).toArray();
  }

  return async (id) => {
    const ids = batch?.ids ?? new Set();
    batch ??= { ids, found: find(ids) };
    ids.add(id);
    return (await batch.found).find(({ _id }) => _id === id) ?? null;
  };
}
