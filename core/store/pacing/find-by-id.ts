import { setImmediate as nextTurn } from "node:timers/promises";
import type { Collection, Stored } from "../collection.ts";

/** Finds a document that the caller must not change, since others may be given the same one. */
export type FindById<Document> = (id: string) => Promise<Document | null>;

/** With `batched`, all the look-ups made in one turn of the event loop are sent as a single query. */
export function findById<Document extends Stored>(
  collection: Collection<Document>,
  batched: boolean,
): FindById<Document> {
  if (!batched) return (_id) => collection.findKept?.(_id) ?? collection.findOne({ _id });
  let batch: { readonly ids: Set<string>; readonly found: Promise<Map<string, Document>> } | undefined;

  async function find(ids: Set<string>): Promise<Map<string, Document>> {
    await nextTurn();
    batch = undefined;
    const found = await collection.find({ _id: { $in: [...ids] } }).toArray();
    return new Map(found.map((document) => [document._id, document]));
  }

  return async (id) => {
    const ids = batch?.ids ?? new Set();
    batch ??= { ids, found: find(ids) };
    ids.add(id);
    return (await batch.found).get(id) ?? null;
  };
}
