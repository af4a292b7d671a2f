import { z } from "zod";
import type { Game } from "../../poker/game.ts";
import { endingOf, type Hand } from "../../poker/hand.ts";
import { makeHand, parseEndedHand } from "../../poker/notation/state.ts";
import { finalPot, payoffsOf } from "../../poker/payoffs.ts";
import type { HandResult } from "../../results/figures/tally.ts";
import { needsAdjustment } from "../../results/luck/all-in.ts";
import { adviceSchema } from "../../results/review/advice.ts";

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

/** A finished hand. */
export const handSchema = z.object({
  _id: z.string(),
  match: z.string(),
  /** Its place in the match, from 0. Another dealer or a log may number it differently in `state`. */
  index: z.int(),
  /** `<number>:<betting>:<cards>` with every card that we know, hidden or not. */
  state: z.string(),
  /** As in a hand's `Ending`, and so by position. With a muck, `state` may lack the cards of a showdown. */
  mucked: z.array(z.int()).optional(),
  rake: z.array(z.number()).optional(),
  /** The seat in position 0. */
  firstSeat: z.int(),
  /**
   * Only in an imported log whose players come and go, or change their order: by position, the match's seat that
   * held it. The lists here that are by seat are then by position.
   */
  lineup: z.array(z.int()).optional(),
  /** By seat: the last `MATCHSTATE` of this hand that each person's proxy was sent. */
  slices: z.array(z.string().nullable()),
  /** By seat. */
  payoffs: z.array(z.number()),
  /** By seat: the match's totals after this hand. */
  totals: z.array(z.number()),
  pot: z.number(),
  /** When it ended, in milliseconds since 1970. Imported hands and those of format 1 have no time. */
  at: z.number().optional(),
  decisions: z.array(decisionSchema).optional(),
  /** By seat: the payoffs after all-in adjustment. The sidecar adds it later, to hands that need it. */
  adjusted: z.array(z.number()).optional(),
  /** By seat: the payoffs with card luck removed, and by AIVAT where that applies. The sidecar adds them later. */
  luck: z.object({ cards: z.array(z.number()).optional(), aivat: z.array(z.number()).optional() }).optional(),
  /** By seat: the coach on each of its moves, if it is being reviewed. The sidecar adds it later too. */
  advice: z.array(z.array(adviceSchema)).optional(),
});

export type Decision = z.infer<typeof decisionSchema>;
export type HandRecord = z.infer<typeof handSchema>;

/** Sorts in the order of play, so that a run of hands is a range of ids. */
export function handId(match: string, index: number): string {
  return `${match}:${String(index).padStart(10, "0")}`;
}

/** `before` is the match's totals before the hand. */
export function recordHand(
  game: Game,
  hand: Hand,
  place: Pick<HandRecord, "match" | "index" | "firstSeat" | "lineup" | "slices">,
  before: readonly number[],
): HandRecord {
  const payoffs = bySeat(payoffsOf(hand), place.firstSeat);
  return {
    _id: handId(place.match, place.index),
    ...place,
    state: makeHand(game, hand),
    ...endingOf(hand),
    payoffs,
    totals: payoffs.map((payoff, seat) => before[place.lineup?.[seat] ?? seat] + payoff),
    pot: finalPot(hand.betting),
  };
}

/** A stored hand, with every card that we know. */
export function handOf(game: Game, record: Pick<HandRecord, "state" | "mucked" | "rake">): Hand {
  return parseEndedHand(game, record.state, record);
}

/** By position, the seat that held it. */
export function seatsOf({ payoffs, firstSeat, lineup }: HandRecord): number[] {
  return lineup ?? byPosition([...payoffs.keys()], firstSeat);
}

/** The totals of all the match's seats after a hand. */
export function totalsAfter({ totals, lineup }: HandRecord, before: readonly number[]): number[] {
  return lineup ? before.map((total, seat) => totals[lineup.indexOf(seat)] ?? total) : totals;
}

/** A hand's result, with the values that the sidecar has added so far. */
export function resultOf(game: Game, record: HandRecord, hand: Hand): HandResult {
  const inPlace = (values: readonly number[] | undefined): number[] | undefined =>
    values && byPosition(values, record.firstSeat);
  return {
    seats: seatsOf(record),
    payoffs: byPosition(record.payoffs, record.firstSeat),
    estimates: {
      "all-in": inPlace(needsAdjustment(game, hand) ? record.adjusted : record.payoffs),
      cards: inPlace(record.luck?.cards),
      aivat: inPlace(record.luck?.aivat),
    },
  };
}

/** Reorders a list from positions to seats. */
export function bySeat<Item>(items: readonly Item[], firstSeat: number): Item[] {
  return byPosition(items, items.length - firstSeat);
}

/** Reorders a list from seats to positions. */
export function byPosition<Item>(items: readonly Item[], firstSeat: number): Item[] {
  return items.map((_, position) => items[(position + firstSeat) % items.length]);
}
