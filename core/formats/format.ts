import type { Setup } from "../poker/setup.ts";

/** How one hand at a table leads to the next. `Request` is what people may ask of it between hands, such as a seat. */
export interface Format<Request = never> {
  /** How many players there are at the start. */
  readonly players: number;
  /**
   * Gives the next hand's setup, or says to wait until something changes, or that the game is over. It must be pure,
   * so that a sidecar which takes a table over comes to the same hand as the one before it would have.
   */
  nextSetup(
    handNumber: number,
    previous: PaidHand | null,
    meanwhile: Meanwhile<Request>,
  ): Setup | "wait" | "end";
}

export interface PaidHand {
  readonly setup: Setup;
  /** By position. */
  readonly payoffs: readonly number[];
}

/** What has happened away from the cards since the previous hand was dealt. */
export interface Meanwhile<Request> {
  /** In the order in which they were made. */
  readonly requests: readonly Request[];
  /** The stored time, in milliseconds. A format never reads a clock. */
  readonly time: number;
}
