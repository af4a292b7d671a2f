import { CALL, FOLD, legalActions } from "../../poker/betting.ts";
import { distinctActions, sameAction } from "../betting/action-order.ts";
import { callWithTheNuts } from "../cards/nuts.ts";
import { type Policy, type PublicState, policyOf, type RangeChoices } from "../policy.ts";
import { isTurnOf, type Line, realActions } from "./lines.ts";
import { type Lookup, type Play, stepsOf } from "./lookup.ts";

/** Keeps a line possible for a holding that never plays it, so that every state has a policy. */
const LEAST_LIKELIHOOD = 1e-6;
const ONE_ACTION: Play = { rows: new Uint8Array(), buckets: 1, steps: 1 };

/**
 * Plays a trained strategy by look-up. Translation reads a bet at random as the size below or above it. Rather
 * than draw a reading and remember it, this mixes all of them, each weighted by its chance and by how likely the
 * holding was to play as it did under it. That is the same play, and it depends on the state alone.
 */
export function trainedPolicy(lookup: Lookup): Policy {
  return policyOf(lookup.strategy.game, (state, holdings) => mixLines(lookup, state, holdings));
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
    const play = isTurnOf(node, betting)
      ? lookup.playAt(node, lookup.boards.classOf(node.round, board))
      : ONE_ACTION;
    const buckets = lookup.boards.bucketsOf(betting.round, board, holdings);
    const weight = weights?.[index];
    for (const [action, real] of played[index].entries()) {
      const into = probabilities[actions.findIndex((other) => sameAction(other, real))];
      for (let at = 0; at < into.length; at++) {
        const steps = stepsOf(play, action, buckets[at]);
        if (steps > 0) into[at] += (weight === undefined ? 1 : weight[at]) * (steps / play.steps);
      }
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
      const play = lookup.playAt(node, lookup.boards.classOf(node.round, board));
      const buckets = lookup.boards.bucketsOf(node.round, board, holdings);
      for (let at = 0; at < weight.length; at++)
        weight[at] *= Math.max(LEAST_LIKELIHOOD, stepsOf(play, taken, buckets[at]) / play.steps);
    }
    for (let at = 0; at < weight.length; at++) totals[at] += weight[at];
    return weight;
  });
  for (const weight of weights) for (let at = 0; at < weight.length; at++) weight[at] /= totals[at];
  return weights;
}
