import { expect, test } from "vitest";
import { applyAction, cloneBetting, startBetting } from "../../core/poker/betting.ts";
import { boardSize, deckOf } from "../../core/poker/game.ts";
import { payoffsOf } from "../../core/poker/payoffs.ts";
import { randomFraction, seededRandom } from "../../core/poker/random.ts";
import { assess } from "../../core/solver/exact/best-response.ts";
import { choicesAt } from "../../core/solver/exact/strategy.ts";
import { buildTree } from "../../core/solver/exact/tree.ts";
import { normalise, uniformTable } from "../../core/solver/exact/walk.ts";
import { KUHN, KUHN_3P, LEDUC, ODD_GAMES } from "./games.ts";

test.each([
  ["Kuhn", KUHN, 11 / 12],
  ["Leduc", LEDUC, 4.747222],
])("the uniform strategy has its published NashConv in %s", (_, game, published) => {
  const tree = buildTree(game);
  const { nashConv, exploitability } = assess(tree, uniformTable(tree));
  expect(nashConv).toBeCloseTo(published, 6);
  expect(exploitability).toBeCloseTo(published / 2, 6);
});

function* everyDeal(game, cards = []) {
  const holeEnd = game.players * game.holeCards;
  if (cards.length === holeEnd + boardSize(game)) {
    const hole = game.blinds.map((_, at) => cards.slice(at * game.holeCards, (at + 1) * game.holeCards));
    yield { hole, board: cards.slice(holeEnd) };
    return;
  }
  const inHolding = cards.length < holeEnd && cards.length % game.holeCards > 0;
  for (const card of deckOf(game)) {
    if (!cards.includes(card) && !(inHolding && card > cards.at(-1)))
      yield* everyDeal(game, [...cards, card]);
  }
}

/** What a position wins over these weighted deals, played out one by one under the dealer's own rules. */
function playOut(game, strategy, deals, position, responds, betting = startBetting(game)) {
  const { actor, round } = betting;
  const sum = (items, worth) => items.reduce((total, item, index) => total + worth(item, index), 0);
  if (actor === null) return sum(deals, (deal) => deal.weight * payoffsOf({ ...deal, betting })[position]);
  const choices = deals.map(({ hole, board }) =>
    choicesAt(game, strategy, betting, { hole: hole[actor], board }),
  );
  const follow = (action, some) => {
    const next = cloneBetting(betting);
    applyAction(game, next, action);
    return playOut(game, strategy, some, position, responds, next);
  };
  if (!responds || actor !== position) {
    return sum(choices[0], ({ action }, index) =>
      follow(
        action,
        deals.map((deal, at) => ({ ...deal, weight: deal.weight * choices[at][index].probability })),
      ),
    );
  }
  const seen = ({ hole, board }) => `${hole[actor]}|${board.slice(0, boardSize(game, round))}`;
  return sum([...new Set(deals.map(seen))], (view) => {
    const alike = deals.filter((deal) => seen(deal) === view);
    return Math.max(...choices[0].map(({ action }) => follow(action, alike)));
  });
}

test.each([...ODD_GAMES, ["three players", KUHN_3P]])(
  "values and best responses agree with playing out every deal, in a game with %s",
  (_, game) => {
    const tree = buildTree(game);
    const random = seededRandom(7);
    const table = uniformTable(tree).map(() => randomFraction(random));
    for (const decision of tree.decisions.values()) normalise(decision, table, table);
    const offsets = new Map([...tree.decisions].map(([betting, { offset }]) => [betting, offset]));
    const deals = [...everyDeal(game)].map((deal, _, all) => ({ ...deal, weight: 1 / all.length }));

    const { values, nashConv } = assess(tree, table);
    let gains = 0;
    for (const [position, value] of values.entries()) {
      expect(value).toBeCloseTo(playOut(game, { table, offsets }, deals, position, false), 10);
      gains += playOut(game, { table, offsets }, deals, position, true) - value;
    }
    expect(nashConv).toBeCloseTo(gains, 10);
  },
);
