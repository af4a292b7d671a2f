import type { Betting } from "../../poker/betting.ts";
import { holdingsOf } from "../../poker/holdings.ts";
import { type BettingNode, stakeOf } from "../betting/tree.ts";
import type { Valuation } from "../policy.ts";
import type { Line } from "./lines.ts";
import type { Lookup } from "./lookup.ts";
import { Playout } from "./playout.ts";

/** Each reading of the bets takes a playout of its own, so only the likeliest get one. */
const MOST_PLAYED_LINES = 2;

/**
 * The values that training found, for a holding's bucket and scaled to the real pot. With a lookahead, it is
 * instead what the holding wins against the actual range on the actual board, if both sides play the strategy.
 */
export function trainedValuation(lookup: Lookup): Valuation {
  const holdings = holdingsOf(lookup.strategy.game);
  const most = Math.min(...lookup.strategy.game.stacks);
  const playout = new Playout(lookup);
  return (state, position, hole, lookahead) => {
    // The opponent is the one who plays the strategy, so the bets are read from their position.
    const lines = lookup.lines(state, 1 - position);
    if (lookahead !== undefined) {
      const likeliest = lines.toSorted((a, b) => b.chance - a.chance).slice(0, MOST_PLAYED_LINES);
      return meanOver(likeliest, playout.valuer(state, position, hole, lookahead));
    }
    const holding = holdings.indexOf(hole);
    return meanOver(lines, (node) => {
      const stakes = node.children.length > 0 ? lookup.value(node, state.board, position, holding) : null;
      if (stakes === null) return null;
      return Math.max(-most, Math.min(most, stakes * Math.max(1, realStake(node, state.betting))));
    });
  };
}

/** What was read as a call may really be a small raise, which is about to be called. */
function realStake({ betting }: BettingNode, real: Betting): number {
  return betting.bet === stakeOf(betting) ? real.bet : stakeOf(real);
}

function meanOver(lines: readonly Line[], valueAt: (node: BettingNode) => number | null): number {
  let sum = 0;
  let weight = 0;
  for (const { node, chance } of lines) {
    const value = valueAt(node);
    if (value === null) continue;
    sum += chance * value;
    weight += chance;
  }
  return weight === 0 ? 0 : sum / weight;
}
