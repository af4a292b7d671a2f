import * as fc from "fast-check";
import { expect, test } from "vitest";
import {
  applyAction,
  CALL,
  cloneBetting,
  FOLD,
  legalActions,
  nearestLegal,
  raiseTo,
  startBetting,
  whyIllegal,
} from "../../core/poker/betting.ts";
import { PokerError } from "../../core/poker/errors.ts";
import { makeAction, makeBetting, parseAction, parseBetting } from "../../core/poker/notation/action.ts";
import { parseHand } from "../../core/poker/notation/state.ts";
import { finalPot, payoffsOf, potsOf } from "../../core/poker/payoffs.ts";
import { anyGame, HEADS_UP, randomPlay, shipped } from "../support/games.ts";

const legalAfter = (text, game = HEADS_UP) => legalActions(game, parseBetting(game, text));
const payoffs = (text, game = HEADS_UP) => payoffsOf(parseHand(game, text));

test("the small blind's least raise is to 200, and any size above it will do", () => {
  expect(legalAfter("")).toEqual({ fold: true, call: 50, raise: { min: 200, max: 20_000 } });
  expect(legalAfter("r273")).toEqual({ fold: true, call: 173, raise: { min: 446, max: 20_000 } });
});

test("an all-in is offered though it is short of a full raise", () => {
  expect(legalAfter("r15000").raise).toEqual({ min: 20_000, max: 20_000 });
});

test("raises name totals for the whole hand", () => {
  expect(legalAfter("r200r1103c/r2043c/r2821r9000r15179r20000")).toEqual({
    fold: true,
    call: 4821,
    raise: null,
  });
});

test("a limit player may not raise to no more than the current bet", () => {
  const game = { ...shipped("holdem.limit.3p"), stacks: [20, 100, 100] };
  expect(legalAfter("r", game)).toEqual({ fold: true, call: 15, raise: null });
});

test("a round takes no raise that could carry it past 64 actions", () => {
  const game = { ...shipped("kuhn.limit.2p"), maxRaises: [255] };
  expect(legalAfter("r".repeat(62), game).raise).not.toBeNull();
  expect(legalAfter("r".repeat(63), game).raise).toBeNull();
});

test("a hand in which the blinds put everyone all-in is over at once", () => {
  const game = { ...HEADS_UP, stacks: [100, 50] };
  expect(makeBetting(game, startBetting(game))).toBe("///");
  expect(payoffs("0:///:2c7d|AsAh/3c8h9s/Jd/Kc", game)).toEqual([-50, 50]);
});

test.each([
  ["", "r150", "r200"],
  ["", "r99999", "r20000"],
  ["", "r", "c"],
  ["c", "f", "c"],
  ["r20000", "r20000", "c"],
])("after '%s' a dealer plays %s as %s", (before, given, played) => {
  expect(makeAction(nearestLegal(HEADS_UP, parseBetting(HEADS_UP, before), parseAction(given)))).toBe(played);
});

test("the wheel beats kings, and a straight on the board splits the pot", () => {
  expect(payoffs("0:r20000c///:As2d|KhKd/3c4h5s/9d/Jc")).toEqual([20_000, -20_000]);
  expect(payoffs("0:r20000c///:2c3d|Ah4s/5c6d7h/8s/9c")).toEqual([0, 0]);
});

test("a bet that nobody called is no part of the pot", () => {
  expect(finalPot(parseBetting(HEADS_UP, "r20000f"))).toBe(200);
});

test("a short stack with the best hand wins the main pot only", () => {
  const game = { ...shipped("holdem.nolimit.3p"), stacks: [100, 1000, 1000] };
  const hand = parseHand(game, "0:r1000cc///:AsAh|KsKh|QsQh/2c7d9h/3s/4d");
  expect(payoffsOf(hand)).toEqual([200, 800, -1000]);
  expect(potsOf(hand.betting)).toEqual([
    { chips: 300, contenders: [0, 1, 2] },
    { chips: 1800, contenders: [1, 2] },
  ]);
});

test.each([
  ["kuhn.limit.2p", 5],
  ["kuhn.limit.3p", 13],
  ["leduc.limit.2p", 49],
])("%s has %i ways for the betting to end", (name, expected) => {
  const game = shipped(name);
  const endings = (betting) =>
    betting.actor === null
      ? 1
      : [FOLD, CALL, { type: "raise" }]
          .filter((action) => whyIllegal(game, betting, action) === null)
          .reduce((sum, action) => {
            const next = cloneBetting(betting);
            applyAction(game, next, action);
            return sum + endings(next);
          }, 0);
  expect(endings(startBetting(game))).toBe(expected);
});

test("in any game payoffs sum to zero, nobody loses more than they put in, and the pots hold every called chip", async () => {
  const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
  await fc.assert(
    fc.property(anyGame, fc.nat(), (game, seed) => {
      const hand = [...randomPlay(game, seed)].at(-1);
      const { spent } = hand.betting;
      expect(sum(payoffsOf(hand))).toBeCloseTo(0, 4);
      expect(payoffsOf(hand).every((payoff, position) => payoff >= -spent[position])).toBe(true);
      expect(sum(potsOf(hand.betting).map((pot) => pot.chips))).toBe(finalPot(hand.betting));
    }),
    { seed: 2, numRuns: 1000 },
  );
});

test("in any game every offered action is accepted, and no other", async () => {
  await fc.assert(
    fc.property(anyGame, fc.nat(), (game, seed) => {
      for (const { betting } of randomPlay(game, seed)) {
        const accepts = (action) => {
          const next = cloneBetting(betting);
          try {
            applyAction(game, next, action);
            return true;
          } catch (error) {
            expect(error).toBeInstanceOf(PokerError);
            expect(next).toEqual(betting);
            return false;
          }
        };
        expect(accepts(CALL)).toBe(betting.actor !== null);
        if (betting.actor === null) return;
        const { fold, raise } = legalActions(game, betting);
        const { min, max } = raise ?? { min: betting.minRaiseTo, max: game.stacks[betting.actor] };
        expect(accepts(FOLD)).toBe(fold);
        for (const to of [min, max]) expect(accepts(raiseTo(game, to))).toBe(raise !== null);
        for (const to of [min - 1, max + 1, min + 0.5]) expect(accepts({ type: "raise", to })).toBe(false);
      }
    }),
    { seed: 3, numRuns: 150 },
  );
});
