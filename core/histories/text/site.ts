import type { Heading } from "../records/record.ts";

/**
 * What sets one site's text apart. The rest is alike at all of them: a header, seats, a line for each action, streets
 * between asterisks, and a summary.
 */
export interface TextSite {
  /** Finds the start of a hand in a line. */
  readonly start: RegExp;
  /** Reads a hand's first lines. Throws a `HandFault` for another game. */
  heading(lines: readonly string[]): Heading;
  /** Gives a seat's number, name and stack. */
  readonly seat: RegExp;
  /** Whether the summary states the fees. If not, they are what is missing from the pot. */
  readonly statesFees: boolean;
  /** Whether an uncalled bet is given back as a part of the winnings. */
  readonly winningsHoldUncalled: boolean;
}
