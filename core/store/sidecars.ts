import * as z from "zod";
import type { Collection } from "./collection.ts";
import { cachedQuery } from "./pacing/cached-query.ts";

/** A bot from an operator's file, without its command. */
const publishedBotSchema = z.object({
  name: z.string(),
  description: z.string(),
  /** The definitions of the games that it plays, as `makeGame` prints them; null for any game. */
  games: z.array(z.string()).nullable(),
  /** Present if it speaks no ACPC protocol, and so can play cash games and tournaments. */
  anyFormat: z.literal(true).optional(),
});

/** One run of a sidecar, and its lease on all the matches that name it as their owner. */
export const sidecarSchema = z.object({
  _id: z.string(),
  hostname: z.string(),
  pid: z.int(),
  capacity: z.int(),
  matches: z.int(),
  /** Whether decisions are queueing for all the threads of its slow bots. */
  saturated: z.boolean().optional(),
  /** Whether it has lately been slow to answer people, and so makes new matches wait. */
  strained: z.boolean().optional(),
  /** The latest format of the store that it knows. Release 1.1 does not say. */
  format: z.int().optional(),
  bots: z.array(publishedBotSchema),
  startedAt: z.date(),
  expiresAt: z.date(),
});

export type SidecarRecord = z.infer<typeof sidecarSchema>;

export interface SidecarStore {
  readonly sidecars: Collection<SidecarRecord>;
}

export async function saveSidecar(store: SidecarStore, { _id, ...fields }: SidecarRecord): Promise<void> {
  await store.sidecars.updateOne({ _id }, { $set: fields }, { upsert: true });
}

export function liveSidecars(store: SidecarStore): Promise<SidecarRecord[]> {
  return store.sidecars.find({ expiresAt: { $gt: new Date() } }).toArray();
}

export const recentlyLiveSidecars = cachedQuery(liveSidecars);

export async function expiredSidecars(
  store: SidecarStore,
): Promise<Pick<SidecarRecord, "_id" | "expiresAt">[]> {
  return store.sidecars.find({ expiresAt: { $lte: new Date() } }, { projection: { expiresAt: 1 } }).toArray();
}

export async function holdsLease(store: SidecarStore, sidecar: string): Promise<boolean> {
  return (await store.sidecars.findOne({ _id: sidecar, expiresAt: { $gt: new Date() } })) !== null;
}

/** Ends every lease at once. It is right only when no other process can be using the store. */
export async function expireAllSidecars(store: SidecarStore): Promise<void> {
  const now = new Date();
  await store.sidecars.updateMany({ expiresAt: { $gt: now } }, { $set: { expiresAt: now } });
}

export async function deleteSidecars(store: SidecarStore, ids: readonly string[]): Promise<void> {
  await store.sidecars.deleteMany({ _id: { $in: ids } });
}
