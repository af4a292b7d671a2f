import { expect, test } from "vitest";
import { applyAction, cloneBetting, startBetting } from "../../core/poker/betting.ts";
import { parseCards } from "../../core/poker/cards.ts";
import { holdingsOf } from "../../core/poker/holdings.ts";
import { parseBetting } from "../../core/poker/notation/action.ts";
import { buildBettingTree, menuOfBets, treeOfBets } from "../../core/solver/betting/tree.ts";
import { Subgame } from "../../core/solver/live/subgame.ts";
import { assessPolicy } from "../support/assess-policy.ts";
import { HEADS_UP } from "../support/games.ts";
import { LEDUC, ODD_GAMES } from "./games.ts";
import { arbitraryPolicy } from "./policies.ts";

const fullRanges = (game) => [0, 1].map(() => new Float64Array(holdingsOf(game).cards.length).fill(1));
const GAMES = [["Leduc", LEDUC], ...ODD_GAMES].filter(
  ([, game]) => game.players === 2 && game.boardCards[0] === 0,
);

test.each(GAMES)(
  "%s: the kernel values a policy, and a best response to it, as the exact solver does",
  (_, game) => {
    const policy = arbitraryPolicy(game, 1);
    const tree = treeOfBets(game, "all");
    const subgame = new Subgame(game, tree, [], fullRanges(game), true);
    const enter = (node, betting, board) => {
      if (node.kind === "deal") for (const next of board.next) enter(node.children[0], betting, next);
      if (node.kind !== "decision") return;
      subgame.setStrategy(node, board, policy.rangeChoices({ betting, board: board.cards }).probabilities);
      for (const [index, action] of node.actions.entries()) {
        const next = cloneBetting(betting);
        applyAction(game, next, action);
        enter(node.children[index], next, board);
      }
    };
    enter(tree.root, startBetting(game), subgame.board);
    const { values, nashConv } = assessPolicy(game, policy);
    expect(subgame.value(0)).toBeCloseTo(values[0], 5);
    expect(subgame.value(1)).toBeCloseTo(values[1], 5);
    expect(subgame.bestResponse(0) + subgame.bestResponse(1)).toBeCloseTo(nashConv, 5);
  },
);

test("a river with full ranges has the value that postflop-solver finds: 938.4 of a pot of 2,000", () => {
  const bets = [[0.5, 1], [1], [1], [1]];
  const menu = menuOfBets(HEADS_UP, [bets, bets, bets, bets]);
  const tree = buildBettingTree(HEADS_UP, parseBetting(HEADS_UP, "r1000c/cc/cc/"), menu);
  const subgame = new Subgame(HEADS_UP, tree, parseCards("Td9d6hQc2s"), fullRanges(HEADS_UP), false);
  subgame.iterate(120);
  expect((subgame.bestResponse(0) + subgame.bestResponse(1)) / 2).toBeLessThan(0.005 * 2000);
  subgame.iterate(480);
  expect(1000 + subgame.value(0)).toBeCloseTo(938.4, 0);
});
