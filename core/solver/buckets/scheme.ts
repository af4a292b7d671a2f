import * as z from "zod";
import { LEVELS } from "./prospects.ts";

/** A bucket is stored in one byte. */
export const MOST_BUCKETS = 256;

const count = z.int().min(1);
const centres = z.array(z.array(z.number())).min(1);
const sizes = { classes: count, buckets: count.max(MOST_BUCKETS) };

/**
 * How one round's cards are grouped. A board falls in a class, and a holding on it in a bucket. A strategy plays
 * alike wherever the betting, the class and the bucket are the same.
 */
export const bucketSchemeSchema = z.discriminatedUnion("kind", [
  /** There is no board yet, and only holdings that differ in nothing but their suits' names share a bucket. */
  z.object({ kind: z.literal("suits"), ...sizes }),
  /** Every board is a class, and every holding a bucket. */
  z.object({ kind: z.literal("exact"), ...sizes }),
  /** The board is whole. Its class is that of the nearest texture, and a bucket is a level of strength. */
  z.object({ kind: z.literal("strength"), classes: count, buckets: z.literal(LEVELS), textures: centres }),
  /** A bucket is that of the nearest prospects. They take long to work out, so most games keep a table. */
  z.object({
    kind: z.literal("prospects"),
    ...sizes,
    textures: centres,
    prospects: centres,
    runouts: count.max(10_000),
    /** How many boards differ in more than their suits' names, or 0 if they are too many for a table. */
    tabledBoards: z.int().min(0),
  }),
]);

export type BucketScheme = z.infer<typeof bucketSchemeSchema>;
export type ProspectScheme = Extract<BucketScheme, { kind: "prospects" }>;

/** Whether these rounds tell apart all cards that differ in more than their suits' names. */
export function isLossless(rounds: readonly Pick<BucketScheme, "kind">[]): boolean {
  return rounds.every(({ kind }) => kind === "suits" || kind === "exact");
}

/** A `Uint8Array`, or compressed bytes that can be read like one. */
export interface ByteSource {
  subarray(start: number, end: number): Uint8Array;
}

/** By round. A table has a byte for each holding on each board of `distinctSets`, or else is empty. */
export interface CardGroups<Table extends ByteSource = ByteSource> {
  readonly schemes: readonly BucketScheme[];
  readonly tables: readonly Table[];
}

/** A round's groups before they are fitted to its cards, which may leave fewer. */
export type RoundPlan = Pick<BucketScheme, "kind" | "classes" | "buckets">;
