import type { Action, Betting } from "../../poker/betting.ts";
import { sameAction } from "../betting/action-order.ts";
import { partOfPot, translateBet } from "../betting/translation.ts";
import { rangeAfter, weightOf } from "../cards/range.ts";
import type { RangeChoices } from "../policy.ts";

/**
 * How often a player is taken to act without regard to their cards. A search can be badly wrong about a hand that its
 * ranges leave out, so the opponent's range keeps every hand. Our own range keeps a trace of each too, so that the
 * search has an answer for any cards.
 */
const OPPONENT_DOUBT = 0.1;
const OWN_DOUBT = 0.0001;

/** By holding: its chance of an action. One that the choices lack is read as the sizes beside it. */
export function chancesOf(
  betting: Betting,
  { actions, probabilities }: RangeChoices,
  action: Action,
): Float64Array {
  const known = actions.findIndex((each) => sameAction(each, action));
  if (known >= 0) return probabilities[known];
  const chances = new Float64Array(probabilities[0].length);
  for (const { index, chance } of translateBet(partOfPot(betting, action), betting, actions))
    for (let holding = 0; holding < chances.length; holding++)
      chances[holding] += chance * probabilities[index][holding];
  return chances;
}

/** Weighs a range by how likely each holding was to take an action, and scales it so that its mean stays 1. */
export function narrowRange(
  range: Float64Array,
  betting: Betting,
  choices: RangeChoices,
  action: Action,
  own: boolean,
): void {
  const narrowed = rangeAfter(range, chancesOf(betting, choices, action));
  const total = weightOf(narrowed);
  if (total === 0) return;
  const doubt = own ? OWN_DOUBT : OPPONENT_DOUBT;
  for (let holding = 0; holding < range.length; holding++) {
    range[holding] = doubt * range[holding] + ((1 - doubt) * narrowed[holding] * range.length) / total;
  }
}
