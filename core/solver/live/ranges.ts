import type { Action, Betting } from "../../poker/betting.ts";
import { sameAction } from "../betting/action-order.ts";
import { partOfPot, translateBet } from "../betting/translation.ts";
import type { RangeChoices } from "../policy.ts";

/**
 * How often a player is taken to act without regard to their cards. A search answers only the ranges that it is
 * given, and can be badly wrong about a hand that they leave out, so the opponent's keeps every hand. Its own
 * keeps a trace of each, so that it has an answer for any cards.
 */
const OPPONENT_DOUBT = 0.1;
const OWN_DOUBT = 0.0001;

/** Weighs a range by how likely each holding was to take an action, and scales it so that its mean stays 1. */
export function narrowRange(
  range: Float64Array,
  betting: Betting,
  choices: RangeChoices,
  action: Action,
  own: boolean,
): void {
  const index = choices.actions.findIndex((known) => sameAction(known, action));
  const readings =
    index >= 0 ? [{ index, chance: 1 }] : translateBet(partOfPot(betting, action), betting, choices.actions);
  const narrowed = new Float64Array(range.length);
  let total = 0;
  for (const { index, chance } of readings) {
    for (let holding = 0; holding < range.length; holding++) {
      const weight = range[holding] * chance * choices.probabilities[index][holding];
      narrowed[holding] += weight;
      total += weight;
    }
  }
  if (total === 0) return;
  const doubt = own ? OWN_DOUBT : OPPONENT_DOUBT;
  for (let holding = 0; holding < range.length; holding++) {
    range[holding] = doubt * range[holding] + ((1 - doubt) * narrowed[holding] * range.length) / total;
  }
}
