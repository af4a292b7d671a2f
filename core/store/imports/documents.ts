// A player's own hand histories. Each upload is an import. A hand is stored once for a player, however many of their
// imports hold it, and counts in the first of those.
import { hash } from "node:crypto";
import * as z from "zod";
import { packedRecordSchema, placeSchema, skipCauseSchema } from "../../results/histories/stored.ts";
import type { Collection } from "../collection.ts";
import { styleSchema, winningsSchema } from "../results.ts";

const cellSchema = z.object({
  name: z.string(),
  unit: z.string(),
  place: placeSchema,
  stake: z.string(),
  sums: z.object({
    net: z.number(),
    luck: z.number(),
    allIns: z.int(),
    unvalued: z.int(),
    actual: winningsSchema,
    adjusted: winningsSchema,
    style: styleSchema,
  }),
});

const causeSchema = z.object({ cause: skipCauseSchema, name: z.string().optional() });

export const importSchema = z.object({
  _id: z.string(),
  player: z.string(),
  /** That of its file. */
  name: z.string(),
  createdAt: z.date(),
  /** The site's limit when it was made. */
  mostHands: z.int(),
  /** The player's name in these hands, if they gave it. Otherwise each hand shows who saved it. */
  ownerName: z.string().optional(),
  /** What a sidecar has yet to do: store its hands, add them up, or delete them and the import. */
  step: z.enum(["read", "sum", "erase"]).optional(),
  /** Present with `step`. A player's imports are worked on one at a time, in this order. */
  dueAt: z.date().optional(),
  /** Goes up with every change, and with each turn that a sidecar takes. A sidecar's writes name it. */
  revision: z.int(),
  /** The sidecar that is at work on it. */
  claim: z.object({ by: z.string(), until: z.date() }).optional(),
  /** Present once it has been read. */
  leftOut: z
    .object({
      repeats: z.int(),
      causes: z.array(causeSchema.extend({ hands: z.int() })),
      listed: z.array(causeSchema.extend({ file: z.string(), line: z.int(), reason: z.string() })),
      /** What else its player should know, such as why the reading stopped early. */
      warnings: z.array(z.string()),
    })
    .optional(),
  /** Present once it has been added up. It covers the hands that count in this import. */
  summary: z
    .object({
      hands: z.int(),
      cells: z.array(cellSchema),
      owners: z.array(z.string()),
      regulars: z.array(z.string()),
      /** How many hands there are of each `kindOf`. */
      kinds: z.record(z.string(), z.int()),
      /** How many more it holds, which count in an earlier import. */
      shared: z.int(),
    })
    .optional(),
});

export const importedHandSchema = z.object({
  _id: z.string(),
  /** Those that hold it, the earliest first. */
  imports: z.array(z.string()),
  /** `shelfOf` its player and its kind. */
  shelf: z.string(),
  /** Sorts a player's hands by when they were played. No two are the same. */
  order: z.string(),
  record: packedRecordSchema,
});

export type Import = z.infer<typeof importSchema>;
export type ImportedHand = z.infer<typeof importedHandSchema>;

export interface ImportStore {
  readonly imports: Collection<Import>;
  readonly importedHands: Collection<ImportedHand>;
}

const HAND_ID_LENGTH = 24;

export function importedHandId(player: string, { site, id }: { site: string; id: string }): string {
  return hash("sha256", JSON.stringify([player, site, id])).slice(0, HAND_ID_LENGTH);
}

/** One index serves every filter, since a filter is a list of shelves and each shelf is in order. */
export function shelfOf(player: string, kind: string): string {
  return `${player}/${kind}`;
}
