import { expect, test } from "vitest";
import { UNLIMITED_STACK } from "../../core/poker/game.ts";
import { parseMatchState } from "../../core/poker/notation/state.ts";
import { adviseOn } from "../../core/solver/advice.ts";
import { exactPolicy } from "../../core/solver/exact/policy.ts";
import { whyUnsolvable } from "../../core/solver/exact/size.ts";
import { solve } from "../../core/solver/exact/solve.ts";
import { HEADS_UP, shipped } from "../support/games.ts";
import { KUHN, KUHN_3P, LEDUC, noLimit, ODD_GAMES } from "./games.ts";

const kuhn = solve(KUHN);
const leduc = solve(LEDUC);

function advice(game, { strategy }, line) {
  return adviseOn(game, exactPolicy(game, strategy), parseMatchState(game, line)).map(
    ({ move, choices }) => ({
      move,
      ...Object.fromEntries(choices.map(({ action, probability }) => [action, probability])),
    }),
  );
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
  expect(advice(KUHN, kuhn, "MATCHSTATE:1:0:crf:|Qs")).toMatchObject([{ move: 1, r: third }]);
  expect(advice(KUHN, kuhn, "MATCHSTATE:1:0:rf:|Ks")).toMatchObject([{ move: 1, c: third }]);
});

test("advice covers each of the player's own decisions, with every legal action", () => {
  const given = advice(LEDUC, leduc, "MATCHSTATE:0:3:crc/crrc:Ks|Qh/Kh");
  expect(given.map(Object.keys)).toEqual([
    ["move", "c", "r"],
    ["move", "f", "c", "r"],
    ["move", "c", "r"],
    ["move", "f", "c", "r"],
  ]);
  expect(given.map(({ move }) => move)).toEqual([0, 2, 3, 5]);
  expect(given[3].r).toBeCloseTo(1, 3);
});

test("advice does not look at cards that were shown later", () => {
  const [hit] = advice(LEDUC, leduc, "MATCHSTATE:0:0:cc/cc:Ks|Qh/Kh");
  const [missed] = advice(LEDUC, leduc, "MATCHSTATE:0:0:cc/cc:Ks|As/Ah");
  expect(hit).toEqual(missed);
});

test("advice is sound where the equilibrium never goes", () => {
  const [checkBehind, withPair] = advice(LEDUC, leduc, "MATCHSTATE:1:0:cc/rf:|As/Ah");
  expect(checkBehind.c).toBeCloseTo(0, 5);
  expect(withPair.r).toBeCloseTo(1, 3);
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
