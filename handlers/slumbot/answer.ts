import { potOf } from "../../core/poker/betting.ts";
import { type Card, makeCards } from "../../core/poker/cards.ts";
import { makeSlumbotBetting } from "../../core/poker/notation/slumbot.ts";
import { parseHand, parseMatchState } from "../../core/poker/notation/state.ts";
import { roundChips } from "../../core/poker/payoffs.ts";
import type { HandRecord } from "../../core/store/hands/document.ts";
import { setupOf } from "../../core/store/hands/seating.ts";
import type { Match, Run } from "../../core/store/matches/document.ts";

/** The client's seat. It makes the first hand the big blind's. */
export const CLIENT_SEAT = 0;

/** A run's sums after one more hand. */
export function sumsAfter(
  { hands, total, baseline }: Run["before"],
  { payoffs, luck }: HandRecord,
): Run["before"] {
  const won = payoffs[CLIENT_SEAT];
  const withoutLuck = (luck?.aivat ?? luck?.cards ?? payoffs)[CLIENT_SEAT];
  return { hands: hands + 1, total: total + won, baseline: roundChips(baseline + won - withoutLuck) };
}

/** The state of the hand in play or, given its record, of one that is over. */
export function stateOf(match: Match, run: Run, record: HandRecord | null): Record<string, unknown> {
  const stored = record ?? match.table;
  if (stored === null) throw new Error("No hand has been dealt.");
  const { game } = setupOf(match, stored);
  const { position, betting, hole, board } = parseMatchState(game, stored.slices[CLIENT_SEAT] ?? "");
  const state = {
    action: makeSlumbotBetting(game, betting),
    client_pos: position,
    hole_cards: listOf(hole[position]),
    board: listOf(board),
    match_id: match._id,
  };
  if (record === null) return state;
  const winnings = record.payoffs[CLIENT_SEAT];
  const sums = sumsAfter(run.before, record);
  // Typed clients decode whole numbers. Rounding the sum, and not each hand, keeps it within half a chip of the truth.
  const baseline = Math.round(sums.baseline);
  return {
    ...state,
    winnings,
    won_pot: Math.sign(winnings) * potOf(betting),
    bot_hole_cards: listOf(parseHand(game, record.state).hole[1 - position]),
    baseline_winnings: baseline - Math.round(run.before.baseline),
    session_num_hands: sums.hands,
    session_total: sums.total,
    session_baseline_total: baseline,
  };
}

function listOf(cards: readonly Card[]): string[] {
  return cards.map((card) => makeCards([card]));
}
