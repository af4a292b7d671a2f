import * as z from "zod";
import { type Collection, insertMissing } from "./collection.ts";

/** A match that has been deleted, but whose hands may still be stored. It lets a deletion go on after a crash. */
export const deletionSchema = z.object({ _id: z.string() });

type Deletion = z.infer<typeof deletionSchema>;

export interface DeletionStore {
  readonly deletions: Collection<Deletion>;
}

export function noteDeletion(store: DeletionStore, match: string): Promise<void> {
  return insertMissing(store.deletions, [{ _id: match }]);
}

export async function findUnfinishedDeletion(store: DeletionStore): Promise<string | undefined> {
  return (await store.deletions.findOne({}))?._id;
}

export async function forgetDeletion(store: DeletionStore, match: string): Promise<void> {
  await store.deletions.deleteMany({ _id: match });
}
