import { CALL, FOLD, legalActions } from "../../poker/betting.ts";
import { holdingsOf } from "../../poker/holdings.ts";
import { distinctActions, sameAction } from "../action-order.ts";
import { stakeOf } from "../betting-tree.ts";
import { callWithTheNuts } from "../nuts.ts";
import type { Policy, PublicState, RangeChoices, Valuation } from "../policy.ts";
import { isTurnOf, type Line, realActions } from "./lines.ts";
import type { ByHolding, Lookup } from "./lookup.ts";

/** Keeps a line possible for a holding that never plays it, so that every state has a policy. */
const LEAST_LIKELIHOOD = 1e-6;

/**
 * Plays a trained strategy by look-up. Translation reads a bet at random as the size below or above it. Rather
 * than draw a reading and remember it, this mixes all of them, each weighted by its chance and by how likely the
 * holding was to play as it did under it. That is the same play, and it depends on the state alone.
 */
export function trainedPolicy(lookup: Lookup): Policy {
  const holdings = holdingsOf(lookup.strategy.game);
  const everyHolding = [...holdings.cards.keys()];
  return {
    choices(state, hole) {
      const { actions, probabilities } = mixLines(lookup, state, [holdings.indexOf(hole)]);
      return actions.map((action, index) => ({ action, probability: probabilities[index][0] }));
    },
    rangeChoices: (state) => mixLines(lookup, state, everyHolding),
  };
}

/** The values that training found, for a holding's bucket and scaled to the real pot. */
export function trainedValuation(lookup: Lookup): Valuation {
  const holdings = holdingsOf(lookup.strategy.game);
  return (state, position, hole) => {
    const holding = holdings.indexOf(hole);
    let stakes = 0;
    let weight = 0;
    // The strategy is the one that reads the bets, from the other position.
    for (const { node, chance } of lookup.lines(state, 1 - position)) {
      const value = node.children.length > 0 ? lookup.value(node, state.board, position, holding) : null;
      if (value === null) continue;
      // What was read as a call may really be a small raise, which is about to be called.
      const real = node.betting.bet === stakeOf(node.betting) ? state.betting.bet : stakeOf(state.betting);
      stakes += chance * value * Math.max(1, real);
      weight += chance;
    }
    return weight === 0 ? 0 : stakes / weight;
  };
}

/** How these holdings play, in their order. */
function mixLines(lookup: Lookup, state: PublicState, holdings: readonly number[]): RangeChoices {
  const { game } = lookup.strategy;
  const { betting, board } = state;
  const lines = lookup.lines(state, betting.actor ?? 0);
  const played = lines.map(({ node }) => realActions(game, node, betting));
  const mayFold = legalActions(game, betting).fold;
  const actions = distinctActions([...(mayFold ? [FOLD] : []), CALL, ...played.flat()]);
  const probabilities = actions.map(() => new Float64Array(holdings.length));
  const weights = lineWeights(lookup, state, lines, holdings);
  for (const [index, { node }] of lines.entries()) {
    const byAction: ByHolding[] = isTurnOf(node, betting) ? lookup.probabilities(node, board) : [() => 1];
    for (const [action, probabilityOf] of byAction.entries()) {
      const into = probabilities[actions.findIndex((real) => sameAction(real, played[index][action]))];
      for (let at = 0; at < holdings.length; at++)
        into[at] += (weights?.[index][at] ?? 1) * probabilityOf(holdings[at]);
    }
  }
  callWithTheNuts(game, board, { actions, probabilities }, holdings);
  return { actions, probabilities };
}

/** By line and then by holding: the chance that this is the line being played. Null if there is only one. */
function lineWeights(
  lookup: Lookup,
  { board }: PublicState,
  lines: readonly Line[],
  holdings: readonly number[],
): Float64Array[] | null {
  if (lines.length === 1) return null;
  const totals = new Float64Array(holdings.length);
  const weights = lines.map(({ chance, turns }) => {
    const weight = new Float64Array(holdings.length).fill(chance);
    for (const { node, taken } of turns) {
      const probabilityOf = lookup.probabilities(node, board)[taken];
      for (let at = 0; at < weight.length; at++)
        weight[at] *= Math.max(LEAST_LIKELIHOOD, probabilityOf(holdings[at]));
    }
    for (let at = 0; at < weight.length; at++) totals[at] += weight[at];
    return weight;
  });
  for (const weight of weights) for (let at = 0; at < weight.length; at++) weight[at] /= totals[at];
  return weights;
}
