import type { Setup } from "../poker/setup.ts";

/** Tells a dealer which hand to deal next. */
export interface Format {
  /** How many players there are at the start. */
  readonly players: number;
  /** Gives the setup of the hand of this number, or says to wait until something changes, or that the game is over. */
  nextSetup(handNumber: number): Setup | "wait" | "end";
}
