import { expect, test } from "vitest";
import { UNLIMITED_STACK } from "../../core/poker/game.ts";
import { makeAction } from "../../core/poker/notation/action.ts";
import { parseMatchState } from "../../core/poker/notation/state.ts";
import { exactPolicy } from "../../core/solver/exact/policy.ts";
import { whyUnsolvable } from "../../core/solver/exact/size.ts";
import { solve } from "../../core/solver/exact/solve.ts";
import { HEADS_UP, shipped } from "../support/games.ts";
import { KUHN, KUHN_3P, LEDUC, noLimit, ODD_GAMES } from "./games.ts";

const kuhn = solve(KUHN);
const leduc = solve(LEDUC);

/** How a solution plays the state, by action. */
function playAt(game, { strategy }, line) {
  const state = parseMatchState(game, `MATCHSTATE:${line}`);
  const choices = exactPolicy(game, strategy).choices(state, state.hole[state.position]);
  return Object.fromEntries(choices.map(({ action, probability }) => [makeAction(action), probability]));
}

test("Kuhn has 12 information sets, and is worth -1/18 to the first player", () => {
  expect(kuhn.informationSets).toBe(12);
  expect(kuhn.values[0]).toBeCloseTo(-1 / 18, 6);
  expect(kuhn.exploitability).toBeLessThan(0.0001);
});

test("Leduc has 936 information sets, and is worth -0.0856064 to the first player", () => {
  expect(leduc.informationSets).toBe(936);
  expect(leduc.values[0]).toBeCloseTo(-0.0856064, 5);
  expect(leduc.exploitability).toBeLessThan(0.001);
});

test("three-player Kuhn comes close to an equilibrium, which is worth -1/48 to the second player", () => {
  const { informationSets, nashConv, values } = solve(KUHN_3P);
  expect(informationSets).toBe(48);
  expect(nashConv).toBeLessThan(0.0002);
  expect(values[1]).toBeCloseTo(-1 / 48, 3);
});

test.each(ODD_GAMES)("a game with %s is solved", (_, game) => {
  expect(solve(game).exploitability).toBeLessThan(0.001);
});

test("the second player in Kuhn bluffs a third of his worst cards, and calls with a third of his middle ones", () => {
  const third = expect.closeTo(1 / 3, 2);
  expect(playAt(KUHN, kuhn, "1:0:c:|Qs")).toMatchObject({ r: third });
  expect(playAt(KUHN, kuhn, "1:0:r:|Ks")).toMatchObject({ c: third });
});

test("play is sound where the equilibrium never goes", () => {
  expect(playAt(LEDUC, leduc, "1:0:c:|As").c).toBeCloseTo(0, 5);
  expect(playAt(LEDUC, leduc, "1:0:cc/r:|As/Ah").r).toBeCloseTo(1, 3);
});

test.each([
  [
    "limit hold'em",
    shipped("holdem.limit.2p.reverse_blinds"),
    /more than 250,000 combinations of cards and betting/,
  ],
  ["no-limit hold'em", HEADS_UP, /too large to solve/],
  ["Kuhn with unlimited bets", noLimit(KUHN, [UNLIMITED_STACK, UNLIMITED_STACK]), /5,000 betting sequences/],
  ["Leduc with uncapped raises", { ...LEDUC, maxRaises: [255, 255] }, /too large to solve/],
  ["a table of six", shipped("holdem.nolimit.6p"), /two or three players, and this one is for 6/],
])("%s is refused, with the reason", (_, game, reason) => {
  expect(whyUnsolvable(game)).toMatch(reason);
  expect(() => solve(game)).toThrow(reason);
});
