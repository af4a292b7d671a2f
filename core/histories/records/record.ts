// A hand as a poker site recorded it. It may have what `Game` has not: rake, cents, straddles, dead blinds, several
// boards, a cash-out, and cards that nobody saw.
import type { Card } from "../../poker/cards.ts";

export const STEP_TYPES = [
  "ante",
  "dead blind",
  "small blind",
  "big blind",
  "straddle",
  "fold",
  "check",
  "call",
  "bet",
  "raise",
  "return",
  "show",
  "muck",
  "collect",
  "cash out",
  "insurance",
] as const;

/**
 * A `return` gives back a bet that nobody called. A `cash out` is paid by the house and `insurance` to it, both outside
 * the pot.
 */
export type StepType = (typeof STEP_TYPES)[number];

/** One thing that a player did, or that was done with their chips. */
export interface Step {
  readonly type: StepType;
  readonly position: number;
  /** From 0, before the flop, to 3, the river. */
  readonly round: number;
  /** The chips that moved, whichever way. For a raise too it is what the player added. */
  readonly amount: number;
}

interface RecordedPlayer {
  readonly name: string;
  /** As the site numbers it. */
  readonly seat: number;
  /** Before any ante or blind. Null if the file does not say. */
  readonly stack: number | null;
  /** Empty if they are unknown. */
  readonly cards: readonly Card[];
  /** The result, after rake. */
  readonly net: number;
}

/** What is known of a hand before anyone sits down. */
export interface Heading {
  readonly site: string;
  /** With the site, it tells this hand from every other. */
  readonly id: string;
  readonly table: string;
  /** Such as `2024-03-01 14:05:00`, in the time zone that the file uses. Empty if it has none. */
  readonly time: string;
  readonly betting: "nolimit" | "potlimit" | "limit";
  /** A currency's code, `tournament chips`, `play money`, or `chips` if the file does not say. */
  readonly unit: string;
  /** What the tournament cost, in the site's words. Empty if that is unknown, and in a cash game. */
  readonly buyIn: string;
  readonly smallBlind: number;
  readonly bigBlind: number;
}

/** A finished hand of Texas hold'em that has been checked. All amounts are whole hundredths of its unit. */
export interface HandRecord extends Heading {
  /** Those who were dealt in, by position: the first after the button comes first, and the button last. */
  readonly players: readonly RecordedPlayer[];
  /** The position of the player who saved the file, if it shows that. */
  readonly owner: number | null;
  readonly steps: readonly Step[];
  /** One board, or several whole ones if the hand was run more than once. */
  readonly boards: readonly (readonly Card[])[];
  /** All that was played for: the bets that were called, the antes, and any money that the house added. */
  readonly pot: number;
  /** The rake, and whatever else the house took from the pot. */
  readonly fees: number;
}

/** By round, how many cards the board has. */
export const BOARD_SIZES: readonly number[] = [0, 3, 4, 5];

/** Whether the step's chips count towards a call. */
export function isLive(type: StepType): boolean {
  return LIVE.has(type);
}

/** Whether the step's chips go to the pot without counting towards a call. */
export function isDead(type: StepType): boolean {
  return type === "ante" || type === "dead blind";
}

/** Whether the player chose the step, as a move in the betting. */
export function isMove(type: StepType): boolean {
  return MOVES.has(type);
}

const LIVE = new Set<StepType>(["small blind", "big blind", "straddle", "call", "bet", "raise"]);
const MOVES = new Set<StepType>(["fold", "check", "call", "bet", "raise"]);

/** Writes a time as records have it, from its year, month, day, hour, minute and second. */
export function timeOf(parts: readonly (string | number | undefined)[] | undefined): string {
  if (parts === undefined || parts[0] === undefined) return "";
  const two = (at: number): string => String(parts[at] ?? 0).padStart(2, "0");
  const day = `${parts[0]}-${two(1)}-${two(2)}`;
  return parts[3] === undefined ? day : `${day} ${two(3)}:${two(4)}:${two(5)}`;
}

/** The first time in a text that has the year first, as `2024/03/01 9:05:00` and ISO 8601 have. */
export function timeIn(text: string): string {
  return timeOf(/(\d{4})[/-](\d\d?)[/-](\d\d?)(?:[ T-]+(\d\d?):(\d\d)(?::(\d\d))?)?/.exec(text)?.slice(1));
}
