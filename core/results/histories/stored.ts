// How the site keeps an imported hand, and the classes by which its owner can find it.
import * as z from "zod";
import { SKIP_CAUSES } from "../../histories/records/found.ts";
import { PLACES, placeOf } from "../../histories/records/positions.ts";
import { type HandRecord, STEP_TYPES } from "../../histories/records/record.ts";

export const placeSchema = z.enum(PLACES);
export const skipCauseSchema = z.enum(SKIP_CAUSES);
const cards = z.array(z.int()).readonly();

/** A record with its players and steps as tuples, which take less than half the room. */
export const packedRecordSchema = z.object({
  site: z.string(),
  id: z.string(),
  table: z.string(),
  time: z.string(),
  betting: z.enum(["nolimit", "potlimit", "limit"]),
  unit: z.string(),
  buyIn: z.string(),
  smallBlind: z.number(),
  bigBlind: z.number(),
  /** The name, seat, stack, cards and net of each. */
  players: z.array(z.tuple([z.string(), z.number(), z.number().nullable(), cards, z.number()])),
  owner: z.int().nullable(),
  /** The type, position, round and amount of each. */
  steps: z.array(z.tuple([z.enum(STEP_TYPES), z.int(), z.int(), z.number()])),
  boards: z.array(cards).readonly(),
  pot: z.number(),
  fees: z.number(),
});

export type PackedRecord = z.infer<typeof packedRecordSchema>;

export function packRecord(record: HandRecord): PackedRecord {
  return {
    ...record,
    players: record.players.map(({ name, seat, stack, cards, net }) => [name, seat, stack, cards, net]),
    steps: record.steps.map(({ type, position, round, amount }) => [type, position, round, amount]),
  };
}

export function unpackRecord(packed: PackedRecord): HandRecord {
  return {
    ...packed,
    players: packed.players.map(([name, seat, stack, cards, net]) => ({ name, seat, stack, cards, net })),
    steps: packed.steps.map(([type, position, round, amount]) => ({ type, position, round, amount })),
  };
}

/** The least pot of each class, in big blinds. */
export const POT_CLASSES = [0, 10, 30, 100] as const;
export const OUTCOMES = ["won", "lost", "even"] as const;

/** Which of a player's hands are wanted. */
export const handFilterSchema = z.object({
  position: placeSchema.optional(),
  /** The least pot, in big blinds. */
  pot: z.coerce.number().pipe(z.literal(POT_CLASSES)).optional(),
  result: z.enum(OUTCOMES).optional(),
});

export type HandFilter = z.infer<typeof handFilterSchema>;

/** Hands of one kind, such as `button:30:won`, are alike for every filter. One without an owner has only its pot. */
export function kindOf(record: HandRecord): string {
  const pot = POT_CLASSES.findLast((least) => record.pot >= least * record.bigBlind);
  if (record.owner === null) return `:${pot}:`;
  const { net } = record.players[record.owner];
  return `${placeOf(record, record.owner)}:${pot}:${net > 0 ? "won" : net < 0 ? "lost" : "even"}`;
}

export function fitsFilter(kind: string, filter: HandFilter): boolean {
  const [position, pot, result] = kind.split(":");
  return (
    position === (filter.position ?? position) &&
    Number(pot) >= (filter.pot ?? 0) &&
    result === (filter.result ?? result)
  );
}
