import { expect } from "vitest";
import { whyIllegal } from "../../core/poker/betting.ts";
import { makeCards } from "../../core/poker/cards.ts";
import { holdingsOf } from "../../core/poker/holdings.ts";
import { makeAction, makeBetting } from "../../core/poker/notation/action.ts";
import { quickRandom } from "../../core/poker/quick-random.ts";
import { randomFraction } from "../../core/poker/random.ts";
import { everyAction } from "../../core/solver/exact/actions.ts";

/** A policy for a small game that mixes every legal action, differently for every betting, board and holding. */
export function arbitraryPolicy(game, seed) {
  const holdings = holdingsOf(game);
  const rangeChoices = ({ betting, board }) => {
    const text = makeBetting(game, betting) + makeCards(board.toSorted((a, b) => a - b));
    const random = quickRandom(
      [...text].reduce((hash, letter) => Math.imul(hash, 31) + letter.charCodeAt(0), seed),
    );
    const actions = [...everyAction(game, betting)];
    const weights = actions.map(() => Float64Array.from(holdings.cards, () => 0.05 + randomFraction(random)));
    const total = (holding) => weights.reduce((sum, row) => sum + row[holding], 0);
    return {
      actions,
      probabilities: weights.map((row) => row.map((weight, holding) => weight / total(holding))),
    };
  };
  const choices = (state, hole) => {
    const { actions, probabilities } = rangeChoices(state);
    return actions.map((action, at) => ({ action, probability: probabilities[at][holdings.indexOf(hole)] }));
  };
  return { choices, rangeChoices };
}

/** Checks that a policy's actions are legal and distinct, sum to 1 for every holding, and agree between its methods. */
export function expectSoundPolicy(game, policy, state) {
  const holdings = holdingsOf(game);
  const { actions, probabilities } = policy.rangeChoices(state);
  expect(actions.map((action) => whyIllegal(game, state.betting, action))).toEqual(actions.map(() => null));
  expect(new Set(actions.map(makeAction)).size).toBe(actions.length);
  const unsound = holdings.cards.filter((hole, holding) => {
    const chances = probabilities.map((row) => row[holding]);
    const sound =
      chances.every((chance) => chance >= 0) && Math.abs(chances.reduce((a, b) => a + b) - 1) < 1e-9;
    return !sound && !hole.some((card) => state.board.includes(card));
  });
  expect(unsound.map(makeCards)).toEqual([]);
  const hole = state.hole[state.position];
  expect(policy.choices(state, hole)).toEqual(
    actions.map((action, at) => ({ action, probability: probabilities[at][holdings.indexOf(hole)] })),
  );
}
