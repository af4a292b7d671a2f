// What the two formats under house rules have in common. Both are pure, so a sidecar that takes a table over comes to
// the same hand as the one before it would have.
import type { Blinds } from "../poker/holdem.ts";
import type { Setup } from "../poker/setup.ts";
import type { Dealing } from "./button.ts";
import type { Books, Rebuys } from "./ledger.ts";

/** What a player wants as things stand. It is a state and not a request, so it does no harm to honour it twice. */
export interface Wish {
  readonly isBot: boolean;
  /** Null if they have left, or have yet to come. */
  readonly seat: number | null;
  readonly sitsOut: boolean;
  readonly rebuys: Rebuys;
}

/** All that a format is told, apart from the books. */
export interface Situation {
  /** By player. */
  readonly wishes: readonly Wish[];
  /** The starting stack. */
  readonly stack: number;
  readonly handNumber: number;
}

export interface HouseFormat {
  /** Lets players come, go and buy chips. Those who are `inHand` have to wait until it is paid. */
  honour(books: Books, situation: Situation, inHand: readonly number[]): Books;
  /** The next hand, or a wait until something changes, or the end. The wishes must have been honoured. */
  next(books: Books, situation: Situation, blinds: Blinds): Dealing | "wait" | "end";
  /** The books once a hand is paid. `payoffs` are by position. */
  pay(books: Books, setup: Setup, payoffs: readonly number[]): Books;
}
