import * as fc from "fast-check";
import { expect, test } from "vitest";
import { allInPayoffs } from "../../core/poker/all-in.ts";
import { applyAction, CALL, startBetting } from "../../core/poker/betting.ts";
import { shuffler } from "../../core/poker/deal.ts";
import { boardSize, deckOf } from "../../core/poker/game.ts";
import { hideCards } from "../../core/poker/hand.ts";
import { parseHand } from "../../core/poker/notation/state.ts";
import { payoffsOf } from "../../core/poker/payoffs.ts";
import { seededRandom } from "../../core/poker/random.ts";
import { adjustedPayoffs, needsAdjustment } from "../../core/results/luck/all-in.ts";
import { anyGame, HEADS_UP, randomPlay, shipped } from "../support/games.ts";

const seenBoard = (game, hand) => hand.board.slice(0, boardSize(game, hand.betting.moves.at(-1)?.round ?? 0));

function stubOf(game, hand) {
  const out = [...seenBoard(game, hand), ...hand.hole.flat()];
  return deckOf(game).filter((card) => !out.includes(card));
}

function boardsToCome(game, hand) {
  const stub = stubOf(game, hand).length;
  let boards = 1;
  for (let drawn = 0; drawn < boardSize(game) - seenBoard(game, hand).length; drawn++) {
    boards = (boards * (stub - drawn)) / (drawn + 1);
  }
  return boards;
}

function expectBruteForce(game, hand) {
  const stub = stubOf(game, hand);
  const board = seenBoard(game, hand);
  const sums = hand.hole.map(() => 0);
  const deal = (from) => {
    if (board.length === boardSize(game)) {
      for (const [at, chips] of payoffsOf({ ...hand, board }).entries()) sums[at] += chips;
      return;
    }
    for (let at = from; at < stub.length; at++) {
      board.push(stub[at]);
      deal(at + 1);
      board.pop();
    }
  };
  deal(0);
  const tolerance = 1e-9 * Math.max(...hand.betting.spent);
  for (const [at, chips] of allInPayoffs(game, hand).entries()) {
    expect(Math.abs(chips - sums[at] / boardsToCome(game, hand))).toBeLessThanOrEqual(tolerance);
  }
}

test("in any game, the adjustment is the mean payoff over every board", async () => {
  const allIns = fc
    .tuple(anyGame, fc.nat())
    .map(([game, seed]) => [game, [...randomPlay(game, seed)][0]])
    .filter(([game, hand]) => needsAdjustment(game, hand) && boardsToCome(game, hand) < 10_000);
  await fc.assert(
    fc.property(allIns, ([game, hand]) => expectBruteForce(game, hand)),
    { seed: 1, numRuns: 150 },
  );
});

test.each([
  { suits: 2, ranks: 11, holeCards: 3, boardCards: [0, 3, 2, 2] },
  { suits: 3, ranks: 7, holeCards: 3, boardCards: [0, 3, 2, 2] },
  { suits: 4, ranks: 6, holeCards: 3, boardCards: [0, 3, 2, 2] },
  { suits: 4, ranks: 6, holeCards: 2, boardCards: [0, 3, 2, 2] },
  { suits: 2, ranks: 13, holeCards: 3, boardCards: [3, 2, 1, 1] },
])("boards with flushes in several suits are counted once: %j", (deck) => {
  const game = { ...shipped("holdem.nolimit.3p"), ...deck, stacks: [60, 100, 80] };
  for (let seed = 0; seed < 6; seed++) {
    const hand = { number: 0, betting: startBetting(game), ...shuffler(game)(seededRandom(seed)) };
    while (hand.betting.actor !== null) applyAction(game, hand.betting, CALL);
    expectBruteForce(game, hand);
  }
});

test("a heads-up all-in before the flop agrees with all 1,712,304 boards", () => {
  const hand = parseHand(HEADS_UP, "0:r20000c///:AhKh|6s5s/2c3c4c/8d/9d");
  expect(boardsToCome(HEADS_UP, hand)).toBe(1_712_304);
  expectBruteForce(HEADS_UP, hand);
});

test.each([
  ["r20000c///:AhKh|6s5s/2c3c4c/8d/9d", true],
  ["cc/cc/r20000c/:AhKh|6s5s/2c3c4c/8d/9d", true],
  ["cc/cc/cc/r20000c:AhKh|6s5s/2c3c4c/8d/9d", false],
  ["cc/cc/cc/cc:AhKh|6s5s/2c3c4c/8d/9d", false],
  ["r20000f:AhKh|6s5s", false],
])("%s needs adjustment: %s", (text, needed) => {
  expect(needsAdjustment(HEADS_UP, parseHand(HEADS_UP, `0:${text}`))).toBe(needed);
});

test("one seat's view is enough unless another player folded unseen", () => {
  const game = shipped("holdem.nolimit.3p");
  const hand = parseHand(game, "0:r20000fc///:QdQc|AhKh|6s5s/2c3c4c/8d/9d");
  const seenBy = (position) => adjustedPayoffs(game, hideCards(game, hand, position), payoffsOf(hand));
  expect(seenBy(0)).toEqual(allInPayoffs(game, hand));
  expect(seenBy(1)).toBeNull();
  expect(() => allInPayoffs(game, hideCards(game, hand, 1))).toThrow(/every player's hole cards/);
});
