import * as fc from "fast-check";
import { expect, test } from "vitest";
import { PokerError } from "../../core/poker/errors.ts";
import { makeStrategyJson, parseStrategyJson } from "../../core/solver/exact/file.ts";
import { solve } from "../../core/solver/exact/solve.ts";
import { mangled } from "../support/games.ts";
import { KUHN } from "./games.ts";

const { strategy } = solve(KUHN);
const TEXT = makeStrategyJson(KUHN, strategy);
const FACING_BET = "MATCHSTATE:1:0:r:|Ks";

function withChoices(choices) {
  const file = JSON.parse(TEXT);
  return JSON.stringify({ ...file, strategy: { ...file.strategy, [FACING_BET]: choices } });
}

test("a solved strategy is read back exactly", () => {
  expect(parseStrategyJson(TEXT)).toEqual({ game: KUHN, strategy });
});

test("rounded probabilities are scaled, and an action that is left out is never played", () => {
  const read = (choices) =>
    JSON.parse(makeStrategyJson(KUHN, parseStrategyJson(withChoices(choices)).strategy)).strategy[FACING_BET];
  expect(read({ f: 0.495, c: 0.495 })).toEqual({ f: 0.5, c: 0.5 });
  expect(read({ c: 1 })).toEqual({ f: 0, c: 1 });
});

test.each([
  [undefined, `It lacks ${FACING_BET}.`],
  [{ f: 0.5, c: 0.4 }, `At "${FACING_BET}": The probabilities sum to 0.9, not 1.`],
  [{ r: 1 }, `At "${FACING_BET}": "r" is illegal. No raise is allowed now.`],
  [{ f: -1, c: 2 }, `At "strategy ${FACING_BET} f"`],
])("the choices %j are refused with the place and the cause", (choices, cause) => {
  expect(() => parseStrategyJson(withChoices(choices))).toThrow(cause);
});

test("mangled text is read or refused, and never crashes the reader", async () => {
  const property = fc.property(mangled(fc.constant(TEXT)), (text) => {
    try {
      expect(parseStrategyJson(text).strategy.table.every((chance) => chance >= 0 && chance <= 1)).toBe(true);
    } catch (error) {
      expect(error).toBeInstanceOf(PokerError);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});
