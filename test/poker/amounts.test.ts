import * as fc from "fast-check";
import { expect, test } from "vitest";
import { potRaise, roundBase } from "../../core/poker/bet-sizes.ts";
import { parseBetting } from "../../core/poker/notation/action.ts";
import { makeAmount, parseAmount } from "../../core/poker/notation/amount.ts";
import { stepsOf } from "../../core/poker/steps.ts";
import { anyGame, HEADS_UP, randomPlay } from "../support/games.ts";

const CHIPS = { units: "chips", bigBlind: 100 };

test.each([
  ["1500", 1500],
  ["1,500", 1500],
  ["1 500", 1500],
  ["1\u202f500", 1500],
  [" １５００ ", 1500],
  ["2.5bb", 250],
  ["2,5 BB", 250],
  [".5bb", 50],
  ["300 chips", 300],
  ["1.500", null],
  ["1,50", null],
  ["15,00,0", null],
  ["1e3", null],
  ["-5", null],
  ["bb", null],
  ["", null],
])("'%s' reads as %s chips", (text, chips) => {
  expect(parseAmount(text, CHIPS)).toBe(chips);
});

test("any amount reads back as it was shown, in chips or in big blinds", async () => {
  const whole = fc.integer({ min: 1, max: 2 ** 31 - 1 });
  await fc.assert(
    fc.property(
      whole,
      fc.oneof(whole, fc.integer({ min: 1, max: 999 })),
      fc.constantFrom("chips", "bb"),
      (chips, bigBlind, units) => {
        expect(parseAmount(makeAmount(chips, { units, bigBlind }), { units, bigBlind })).toBe(chips);
      },
    ),
    { seed: 9, numRuns: 2000 },
  );
});

test("a pot-sized raise counts the call first", () => {
  const betting = parseBetting(HEADS_UP, "r300c/r700");
  expect(roundBase(HEADS_UP, betting)).toBe(300);
  expect(potRaise(HEADS_UP, betting, 1)).toBe(700 + 1400);
});

test("as any hand goes on, its steps are only added to", async () => {
  await fc.assert(
    fc.property(anyGame, fc.nat(), (game, seed) => {
      let earlier = [];
      for (const hand of randomPlay(game, seed)) {
        const steps = stepsOf(hand);
        expect(steps.slice(0, earlier.length)).toEqual(earlier);
        earlier = steps;
      }
      expect(earlier.at(-1).event).toBe("result");
    }),
    { seed: 10, numRuns: 200 },
  );
});
