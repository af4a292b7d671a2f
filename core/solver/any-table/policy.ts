import { CALL, FOLD, legalActions } from "../../poker/betting.ts";
import { rankOf } from "../../poker/cards.ts";
import type { Game } from "../../poker/game.ts";
import { holdingsOf } from "../../poker/holdings.ts";
import { distinctActions, sameAction } from "../betting/action-order.ts";
import { callWithTheNuts } from "../cards/nuts.ts";
import { type Policy, type PublicState, policyOf, type RangeChoices } from "../policy.ts";
import { stepsOf } from "../trained/lookup.ts";
import type { TableLookup } from "./lookup.ts";
import { actionValuesOf } from "./values.ts";

const ACE = 12;

/** Plays a strategy at one table, by look-up. Training met bets of every size, so none needs translating. */
export function tablePolicy(lookup: TableLookup, game: Game): Policy {
  return {
    ...policyOf(game, (state, holdings) => choicesOf(lookup, game, state, holdings)),
    actionValues: (state, hole, actions) => actionValuesOf(lookup, game, state, hole, actions),
  };
}

function choicesOf(
  lookup: TableLookup,
  game: Game,
  state: PublicState,
  holdings: readonly number[],
): RangeChoices {
  const { betting, board } = state;
  const { actions: played, row } = lookup.decisionAt(game, state);
  const mayFold = legalActions(game, betting).fold;
  const actions = distinctActions([...(mayFold ? [FOLD] : []), CALL, ...played]);
  const probabilities = actions.map(() => new Float64Array(holdings.length));
  const choices = { actions, probabilities };
  if (row === null) {
    probabilities[Number(mayFold)].fill(1);
    return choices;
  }
  const play = lookup.playOf(row);
  const buckets = lookup.boards.bucketsOf(betting.round, board, holdings);
  for (const [index, action] of played.entries()) {
    const into = probabilities[actions.findIndex((other) => sameAction(other, action))];
    for (let at = 0; at < into.length; at++) into[at] += stepsOf(play, index, buckets[at]) / play.steps;
  }
  if (mayFold && betting.round === 0) callWithAces(game, choices, holdings);
  callWithTheNuts(game, board, choices, holdings);
  return choices;
}

/** A row that was seldom met may still be close to its first, blind play. */
function callWithAces(
  game: Game,
  { probabilities: [fold, call] }: RangeChoices,
  holdings: readonly number[],
): void {
  const { cards } = holdingsOf(game);
  for (const [column, holding] of holdings.entries()) {
    if (rankOf(cards[holding][0]) !== ACE) continue;
    call[column] += fold[column];
    fold[column] = 0;
  }
}
