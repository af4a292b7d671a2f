import * as z from "zod";
import { adviceSchema } from "../../coach/advice.ts";
import { endingOf, type Hand } from "../../poker/hand.ts";
import { makeHand, parseEndedHand } from "../../poker/notation/state.ts";
import { finalPot, payoffsOf } from "../../poker/payoffs.ts";
import type { Setup } from "../../poker/setup.ts";
import type { HandResult } from "../../results/figures/tally.ts";
import { needsAdjustment } from "../../results/luck/all-in.ts";
import { byPosition, inStoredOrder, ofPlayer, type Seating, seatingSchema, setupOf } from "./seating.ts";

/** How one of a person's or an agent's moves came about. */
export const decisionSchema = z.object({
  /** An index into the hand's moves. */
  move: z.int(),
  /** From when it became their turn. */
  ms: z.int(),
  /** When it was made, in milliseconds since 1970. Only a study records this. */
  at: z.number().optional(),
  /** What made it, if they did not. */
  by: z.enum(["clock", "sitting-out", "bot", "leaving"]).optional(),
});

/**
 * A finished hand. `slices` and the lists after it have an item for each player who was dealt in. Read them with
 * `byPosition` or `ofPlayer`.
 */
export const handSchema = z.object({
  _id: z.string(),
  match: z.string(),
  /** Its place in the match, from 0. Another dealer or a log may number it differently in `state`. */
  index: z.int(),
  /** `<number>:<betting>:<cards>` with every card that we know, hidden or not. */
  state: z.string(),
  /** As in a hand's `Ending`, and so by position. With a muck, `state` may lack the cards of a showdown. */
  mucked: z.array(z.int()).optional(),
  shown: z.array(z.int()).optional(),
  rake: z.array(z.number()).optional(),
  ...seatingSchema.shape,
  /** The last `MATCHSTATE` of this hand that each person's proxy was sent. */
  slices: z.array(z.string().nullable()),
  payoffs: z.array(z.number()),
  /** The match's totals after this hand. */
  totals: z.array(z.number()),
  pot: z.number(),
  /** When it ended, in milliseconds since 1970. Imported hands and those of format 1 have no time. */
  at: z.number().optional(),
  decisions: z.array(decisionSchema).optional(),
  /** The payoffs after all-in adjustment. The sidecar adds it later, to hands that need it. */
  adjusted: z.array(z.number()).optional(),
  /** The payoffs with card luck removed, and by AIVAT where that applies. The sidecar adds them later. */
  luck: z.object({ cards: z.array(z.number()).optional(), aivat: z.array(z.number()).optional() }).optional(),
  /** The coach on each move of a player who is being reviewed. The sidecar adds it later too. */
  advice: z.array(z.array(adviceSchema)).optional(),
});

export type Decision = z.infer<typeof decisionSchema>;
export type HandRecord = z.infer<typeof handSchema>;

/** Sorts in the order of play, so that a run of hands is a range of ids. */
export function handId(match: string, index: number): string {
  return `${match}:${String(index).padStart(10, "0")}`;
}

/** Where a hand stands in its match. */
export interface HandPlace {
  readonly match: string;
  readonly index: number;
  readonly seating: Seating;
  /** By player: the match's totals before the hand, and the slices of those who have a proxy. */
  readonly totals: readonly number[];
  readonly slices: readonly (string | null)[];
}

export function recordHand({ game, players }: Setup, hand: Hand, place: HandPlace): HandRecord {
  const { match, index, seating } = place;
  const payoffs = inStoredOrder(seating, payoffsOf(hand));
  const stored = inStoredOrder(seating, players);
  return {
    _id: handId(match, index),
    match,
    index,
    ...seating,
    slices: stored.map((player) => place.slices[player] ?? null),
    state: makeHand(game, hand),
    ...endingOf(hand),
    payoffs,
    totals: stored.map((player, at) => (place.totals[player] ?? 0) + payoffs[at]),
    pot: finalPot(hand.betting),
  };
}

/** By player, the match's totals after a hand. A player who is new in it is added. */
export function totalsAfter(record: HandRecord, before: readonly number[]): number[] {
  if (record.lineup === undefined) return record.totals;
  const length = Math.max(before.length, Math.max(...record.lineup) + 1);
  return Array.from(
    { length },
    (_, player) => ofPlayer(record, record.totals, player) ?? before[player] ?? 0,
  );
}

/** A stored hand, read under its own setup. */
export interface ReadHand {
  readonly record: HandRecord;
  readonly setup: Setup;
  readonly hand: Hand;
}

/** Reads a stored hand with all the cards that are known, hidden or not. */
export function readHand(match: { readonly definition: string }, record: HandRecord): ReadHand {
  const setup = setupOf(match, record);
  return { record, setup, hand: parseEndedHand(setup.game, record.state, record) };
}

/** A hand's result, with the values that the sidecar has added so far. */
export function handResultOf({ record, setup, hand }: ReadHand): HandResult {
  const inPlace = (values: readonly number[] | undefined): number[] | undefined =>
    values && byPosition(record, values);
  return {
    players: setup.players,
    payoffs: byPosition(record, record.payoffs),
    estimates: {
      "all-in": inPlace(needsAdjustment(setup.game, hand) ? record.adjusted : record.payoffs),
      cards: inPlace(record.luck?.cards),
      aivat: inPlace(record.luck?.aivat),
    },
  };
}
