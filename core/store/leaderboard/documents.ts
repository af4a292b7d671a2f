import * as z from "zod";
import type { Collection } from "../collection.ts";
import { winningsSchema } from "../results.ts";

export const KINDS = ["person", "program"] as const;

/** A player who has joined. The id is their name, as `nameKey` folds it. */
export const memberSchema = z.object({
  _id: z.string(),
  name: z.string(),
  /** The `looksOf` the name, by which another that looks like it is refused. Release 1.1 does not write them. */
  looks: z.array(z.string()).optional(),
  player: z.string(),
  kind: z.enum(KINDS),
  joinedAt: z.date(),
});

/** One version of one bot, in one shipped game. */
export const boardSchema = z.object({
  _id: z.string(),
  game: z.string(),
  bot: z.string(),
  version: z.string(),
  since: z.date(),
});

/** One member's running sums on one board. */
export const entrySchema = z.object({
  _id: z.string(),
  board: z.string(),
  member: z.string(),
  name: z.string(),
  kind: z.enum(KINDS),
  /** Of AIVAT's values, in thousandths of a big blind. */
  winnings: winningsSchema,
  /**
   * By match: a hand that has stalled, and what folding it would cost. It stands in for the hand until that is counted,
   * so it is kept out of `winnings`, and holds only while `counted` has come to just that hand.
   */
  stalled: z.record(z.string(), z.object({ hand: z.int(), mbb: z.number() })).optional(),
  /** The lower end of their interval, stalled hands included. Present once there are enough hands to be ranked. */
  lower: z.number().optional(),
  /** By match that is still being counted: how many of its hands have been. They change in one write with the sums. */
  counted: z.record(z.string(), z.int()),
  /** Goes up with every change. */
  version: z.int(),
});

export type Member = z.infer<typeof memberSchema>;
export type Board = z.infer<typeof boardSchema>;
export type Entry = z.infer<typeof entrySchema>;

export interface LeaderboardStore {
  readonly members: Collection<Member>;
  readonly boards: Collection<Board>;
  readonly entries: Collection<Entry>;
}
