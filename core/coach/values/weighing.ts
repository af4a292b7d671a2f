import type { Card } from "../../poker/cards.ts";
import type { PublicState, RangeChoices } from "../../solver/policy.ts";

/** A turn as the player to act knows it. */
export interface Situation extends PublicState {
  /** Empty to ask only how the strategy plays each holding. */
  readonly hole: readonly Card[];
}

/** What each action is worth against one range, in chips over the whole hand. */
export interface Weighing {
  /** By trial, and then by action. Trials differ where the values are sampled or have not settled. */
  readonly trials: readonly (readonly number[])[];
  /** By action: a further error that the trials do not show. */
  readonly slack?: readonly number[];
  /** By action: the most that it can be worth against a sound answer, where the values may rest on an unsound one. */
  readonly ceilings?: readonly number[];
}

/** How a strategy plays a turn, and a weighing of its actions for each range that the opponent may hold. */
export interface Findings {
  readonly play: RangeChoices;
  readonly weighings: readonly Weighing[];
}
