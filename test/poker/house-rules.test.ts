import * as fc from "fast-check";
import { expect, test } from "vitest";
import { createBot } from "../../core/bots/create.ts";
import { allInPayoffs } from "../../core/poker/all-in.ts";
import { legalActions, potOf, startBetting, whyIllegal } from "../../core/poker/betting.ts";
import { bigBlind, liveStack } from "../../core/poker/game.ts";
import { matchStateOf } from "../../core/poker/hand.ts";
import { houseHoldem } from "../../core/poker/holdem.ts";
import { makeBetting, parseBetting } from "../../core/poker/notation/action.ts";
import { makeGame } from "../../core/poker/notation/definition.ts";
import { makeHand, parseHand } from "../../core/poker/notation/state.ts";
import { finalPot, payoffsOf, potsOf } from "../../core/poker/payoffs.ts";
import { seededRandom } from "../../core/poker/random.ts";
import { anyTableGame, HEADS_UP, randomPlay } from "../support/games.ts";

const table = (stacks, ante = 0) => houseHoldem(stacks, { smallBlind: 50, bigBlind: 100, ante });
const legalAfter = (game, text) => legalActions(game, parseBetting(game, text));
const payoffs = (game, text) => payoffsOf(parseHand(game, text));
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

test("an all-in for less than a full raise does not reopen the betting for those who have acted", () => {
  const game = table([400, 5000, 5000]);
  expect(legalAfter(game, "r300r400").raise).toEqual({ min: 600, max: 5000 });
  expect(legalAfter(game, "r300r400c")).toEqual({ fold: true, call: 100, raise: null });
  expect(legalAfter({ ...game, rules: "acpc" }, "r300r400c").raise).toEqual({ min: 500, max: 5000 });
});

test("short all-ins that add up to a full raise reopen the betting", () => {
  expect(legalAfter(table([500, 5000, 5000, 400]), "r300r400r500c").raise).toEqual({ min: 700, max: 5000 });
  expect(legalAfter(table([499, 5000, 5000, 400]), "r300r400r499c").raise).toBeNull();
});

test("a player who checked may not raise an all-in for less than the least bet", () => {
  expect(legalAfter(table([5000, 130, 5000]), "ccc/cr130").raise).toEqual({ min: 230, max: 5000 });
  expect(legalAfter(table([5000, 130, 5000]), "ccc/cr130c").raise).toBeNull();
});

test("nobody may raise when no opponent could call any of it", () => {
  expect(legalAfter(table([5000, 300, 400]), "r400").raise).toBeNull();
});

test("antes are in the pot, and count towards no call or raise", () => {
  const game = table([1000, 1000, 1000], 10);
  expect(potOf(startBetting(game))).toBe(180);
  expect(legalAfter(game, "")).toEqual({ fold: true, call: 100, raise: { min: 200, max: 990 } });
  expect(payoffs(game, "0:r990ff:||AsAh")).toEqual([-60, -110, 170]);
});

test("a player who is short of the ante wins only that much from each of the others", () => {
  const game = table([1000, 1000, 4], 10);
  const hand = parseHand(game, "0:cc/cc/cc/cc:KsKh|QsQh|AsAh/2c7d9h/3s/4d");
  expect(potsOf(hand.betting)).toEqual([
    { chips: 12, contenders: [0, 1, 2] },
    { chips: 212, contenders: [0, 1] },
  ]);
  expect(payoffsOf(hand)).toEqual([102, -110, 8]);
});

test("an ante that the big blind pays for everyone is all in the main pot", () => {
  const game = { ...table([1000, 1000, 30]), antes: [0, 100, 0] };
  expect(payoffs(game, "0:ccc/cc/cc/cc:KsKh|QsQh|AsAh/2c7d9h/3s/4d")).toEqual([40, -200, 160]);
});

test("others call the full big blind, though the player who owed it was short", () => {
  const game = table([1000, 30, 1000]);
  expect([game.blinds, bigBlind(game)]).toEqual([[50, 30, 0], 100]);
  expect(legalAfter(game, "")).toEqual({ fold: true, call: 100, raise: { min: 200, max: 1000 } });
  expect(startBetting({ ...game, blinds: [50, 100, 0] })).toEqual(startBetting(game));
});

test("the last player with chips need match only what was really bet", () => {
  expect(legalAfter(table([70, 1000]), "")).toEqual({ fold: true, call: 20, raise: null });
  expect(legalAfter(table([1000, 30, 1000]), "f")).toEqual({ fold: false, call: 0, raise: null });
  expect(makeBetting(table([30, 1000]), startBetting(table([30, 1000])))).toBe("///");
});

test("a player whose blind covers every other stack is not asked to check", () => {
  expect(parseBetting(table([1000, 80]), "c").actor).toBeNull();
  expect(parseBetting({ ...table([1000, 80]), rules: "acpc" }, "c").actor).toBe(0);
});

test("odd chips go one each to the winners nearest the button's left", () => {
  const game = table([1000, 1000, 1000, 1000]);
  const hand = "0:ccfc/ccc/ccc/ccc:2c3d|2d3h|2h3s|2s3c/AsKsQs/Js/Ts";
  expect(payoffs(game, hand)).toEqual([-50, 17, 17, 16]);
  expect(payoffs({ ...game, rules: "acpc" }, hand)[1]).toBeCloseTo(50 / 3);
});

test("an all-in's expected value includes the antes", () => {
  const game = table([1000, 1000, 1000], 10);
  const hand = parseHand(game, "0:fcc/cc/cc/r990c:AsAh|KsKh|2d3c/2c7d9h/3s/4d");
  expect(allInPayoffs(game, hand)).toEqual([1010, -1000, -10]);
});

test("a game with antes, a stated big blind or house rules never prints as one without", () => {
  const others = [{}, { antes: [1, 1] }, { antes: [2, 0] }, { bigBlind: 200 }, { rules: "house" }];
  expect(new Set(others.map((other) => makeGame({ ...HEADS_UP, ...other }))).size).toBe(others.length);
  expect(makeGame({ ...HEADS_UP, antes: [0, 0], rules: "acpc" })).toBe(makeGame(HEADS_UP));
});

test("at any table chips are conserved, nobody loses more than they put in or wins more than they covered", async () => {
  await fc.assert(
    fc.property(anyTableGame, fc.nat(), (game, seed) => {
      const hand = [...randomPlay(game, seed)].at(-1);
      const { spent, folded } = hand.betting;
      const antes = game.stacks.map((stack, position) => stack - liveStack(game, position));
      const result = payoffsOf(hand);
      expect(sum(result)).toBeCloseTo(0, 6);
      expect(sum(potsOf(hand.betting).map((pot) => pot.chips))).toBe(finalPot(hand.betting));
      for (const [position, payoff] of result.entries()) {
        const putIn = spent[position] + antes[position];
        expect(putIn).toBeLessThanOrEqual(game.stacks[position]);
        expect(payoff).toBeGreaterThanOrEqual(-putIn - 1e-9);
        const covered = spent.map((chips, other) =>
          folded[other] ? chips : Math.min(chips, spent[position]),
        );
        expect(payoff + putIn).toBeLessThanOrEqual(sum(covered) + sum(antes) + 1e-9);
        if (game.rules === "house") expect(Number.isInteger(payoff)).toBe(true);
      }
      expect(payoffsOf(parseHand(game, makeHand(game, hand)))).toEqual(result);
    }),
    { seed: 4, numRuns: 1000 },
  );
});

test.each(["shark", "random", "call", "raise", "fold"])(
  "one %s bot plays legally at a new table in every hand",
  async (name) => {
    const bot = await createBot(name, HEADS_UP);
    await fc.assert(
      fc.property(anyTableGame, fc.nat(), (game, seed) => {
        for (const hand of randomPlay(game, seed)) {
          const state = matchStateOf(game, hand, hand.betting.actor ?? 0);
          if (hand.betting.actor === null) bot.observe?.(game, state);
          else expect(whyIllegal(game, hand.betting, bot.decide(game, state, seededRandom(seed)))).toBeNull();
        }
      }),
      { seed: 5, numRuns: 30 },
    );
  },
);
