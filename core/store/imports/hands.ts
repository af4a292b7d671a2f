import { insertMissing } from "../collection.ts";
import type { ImportedHand, ImportStore } from "./documents.ts";
import { changeImports, dueFor } from "./queries.ts";

/** Each read or write of this many holds the embedded store's event loop for a few milliseconds. */
export const HANDS_PER_BATCH = 50;

/** Adds hands to an import. Those that their player has already are only noted as being in it too. It is safe to repeat. */
export async function storeHands(
  store: ImportStore,
  id: string,
  hands: readonly ImportedHand[],
): Promise<void> {
  const ids = hands.map(({ _id }) => _id);
  const found = await store.importedHands.find({ _id: { $in: ids } }, { projection: { _id: 1 } }).toArray();
  const known = found.map(({ _id }) => _id);
  if (known.length > 0)
    await store.importedHands.updateMany({ _id: { $in: known } }, { $addToSet: { imports: id } });
  await insertMissing(
    store.importedHands,
    hands.filter(({ _id }) => !known.includes(_id)),
  );
}

/** All the hands that an import holds, a batch at a time. */
export async function* handsOfImport(store: ImportStore, id: string): AsyncGenerator<ImportedHand[]> {
  for (let after = ""; ;) {
    const batch = await store.importedHands
      .find({ imports: id, order: { $gt: after } }, { sort: { order: 1 }, limit: HANDS_PER_BATCH })
      .toArray();
    if (batch.length === 0) return;
    after = batch[batch.length - 1].order;
    yield batch;
  }
}

/** Takes hands out of an import. One that another import holds too stays, and that import is added up again. */
export async function releaseHands(
  store: ImportStore,
  id: string,
  hands: readonly ImportedHand[],
): Promise<void> {
  const rest = hands.map(({ _id, imports }) => ({ _id, imports: imports.filter((other) => other !== id) }));
  const kept = rest.filter(({ imports }) => imports.length > 0);
  if (kept.length > 0) {
    // This comes first, so that a crash cannot leave an import with hands that it has not counted.
    const heirs = [...new Set(kept.map(({ imports }) => imports[0]))];
    await changeImports(store, { _id: { $in: heirs }, step: { $exists: false } }, { $set: dueFor("sum") });
    await store.importedHands.updateEach(
      new Map(kept.map(({ _id, imports }) => [_id, { $set: { imports } }])),
    );
  }
  const gone = rest.filter(({ imports }) => imports.length === 0).map(({ _id }) => _id);
  if (gone.length > 0) await store.importedHands.deleteMany({ _id: { $in: gone } });
}

/** A place in a player's hands, and the way to go from it. Without an `order`, it is the newest or the oldest end. */
export interface HandCursor {
  readonly towards: "older" | "newer";
  readonly order?: string;
}

/** The next hands on these shelves, the nearest first. */
export async function handsOnShelves(
  { importedHands }: ImportStore,
  shelves: readonly string[],
  { towards, order }: HandCursor,
  limit: number,
): Promise<ImportedHand[]> {
  const direction = towards === "older" ? -1 : 1;
  const beyond = order === undefined ? {} : { order: { [towards === "older" ? "$lt" : "$gt"]: order } };
  const options = { sort: { order: direction }, limit, projection: { order: 1 } } as const;
  // One query for them all would have the embedded store sort every hand on them.
  const firsts = await Promise.all(
    shelves.map((shelf) => importedHands.find({ shelf, ...beyond }, options).toArray()),
  );
  const nearestFirst = (a: { order: string }, b: { order: string }): number =>
    a.order < b.order ? -direction : direction;
  const ids = firsts
    .flat()
    .sort(nearestFirst)
    .slice(0, limit)
    .map(({ _id }) => _id);
  return ids.length === 0
    ? []
    : (await importedHands.find({ _id: { $in: ids } }).toArray()).sort(nearestFirst);
}
