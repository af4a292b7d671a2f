import type { Filter, Update } from "../collection.ts";
import { submitCommand } from "../commands/queries.ts";
import type { Store } from "../store.ts";
import type { Import, ImportStore } from "./documents.ts";

/** A player's imports, the newest first, less those that are being deleted. */
export async function importsOf(store: ImportStore, player: string): Promise<Import[]> {
  const all = await store.imports.find({ player }, { sort: { createdAt: -1 } }).toArray();
  return all.filter(({ step }) => step !== "erase");
}

/** Those of a player's imports that need a sidecar, in the order in which it is to take them. */
export function dueImportsOf(store: ImportStore, player: string): Promise<Import[]> {
  return store.imports.find({ player, step: { $exists: true } }, { sort: { dueAt: 1, _id: 1 } }).toArray();
}

export async function playersWithDueImports(store: ImportStore, limit: number): Promise<Set<string>> {
  const due = await store.imports
    .find({ dueAt: { $gt: new Date(0) } }, { sort: { dueAt: 1 }, limit, projection: { player: 1 } })
    .toArray();
  return new Set(due.map(({ player }) => player));
}

/** Changes the imports that fit, as a new revision. Gives how many did. */
export async function changeImports(store: ImportStore, filter: Filter, update: Update): Promise<number> {
  return (await store.imports.updateMany(filter, { ...update, $inc: { revision: 1 } })).matchedCount;
}

/** The fields that make a step due. */
export function dueFor(step: NonNullable<Import["step"]>): Pick<Import, "step" | "dueAt"> {
  return { step, dueAt: new Date() };
}

/** Deletes those of a player's imports that fit. They are gone from every page at once, and a sidecar erases their hands. */
export async function deleteImports(store: Store, player: string, filter: Filter = {}): Promise<void> {
  const erasing: Update = {
    $set: { ...dueFor("erase"), name: "" },
    $unset: { ownerName: true, leftOut: true, summary: true },
  };
  if ((await changeImports(store, { ...filter, player }, erasing)) > 0)
    await submitCommand(store, { name: "import", player });
}

/** Deletes the imports that were made before a time. Gives how many. */
export async function pruneImports(store: Store, before: Date): Promise<number> {
  const filter = { createdAt: { $lt: before } };
  const found = await store.imports.find(filter, { projection: { player: 1, step: 1 } }).toArray();
  const old = found.filter(({ step }) => step !== "erase");
  for (const player of new Set(old.map((each) => each.player))) await deleteImports(store, player, filter);
  return old.length;
}
