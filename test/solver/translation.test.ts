import { expect, test } from "vitest";
import { makeAction, parseAction, parseBetting } from "../../core/poker/notation/action.ts";
import { translateBet } from "../../core/solver/betting/translation.ts";
import { treeOfBets } from "../../core/solver/betting/tree.ts";
import { followBetting, realActions } from "../../core/solver/trained/lines.ts";
import { HEADS_UP } from "../support/games.ts";

const BETS = [[0.5, 1], [1]];
const { root } = treeOfBets(HEADS_UP, [[[1], [1]], BETS, [[1]], [[1]]]);

/** For each way that the player to act reads the betting: its chance, and the actions that it then weighs. */
function readings(text) {
  const betting = parseBetting(HEADS_UP, text);
  return followBetting(HEADS_UP, root, betting, betting.round, betting.actor).map(({ node, chance }) => [
    Number(chance.toFixed(4)),
    realActions(HEADS_UP, node, betting).map(makeAction).join(" "),
  ]);
}

test("three quarters of the pot is read as a half 3 times in 7, and otherwise as the pot", () => {
  const known = ["c", "r200", "r300"].map(parseAction);
  const [half, pot] = translateBet(0.75, parseBetting(HEADS_UP, "cc/"), known);
  expect([half.index, pot.index]).toEqual([1, 2]);
  expect(half.chance).toBeCloseTo(3 / 7, 12);
  expect(pot.chance).toBeCloseTo(4 / 7, 12);
});

test("bets of the tree are read as themselves", () => {
  expect(readings("r300c/r600")).toEqual([[1, "f c r1800 r20000"]]);
});

test("raises are sized from the real pot", () => {
  expect(readings("r300c/r750")).toEqual([
    [0.4286, "f c r2250 r20000"],
    [0.5714, "f c r2250 r20000"],
  ]);
});

test("a tiny bet that is read as a check is never folded to", () => {
  expect(readings("r300r900c/r1000")[0][1]).toBe("c r2000 r3000 r20000");
  expect(readings("r300r900c/cr1000")[0][1]).toBe("c");
});

test("calling what is read as all-in puts in the last chip too", () => {
  expect(readings("r19999").at(-1)).toEqual([1, "f r20000"]);
});

test("after its own raise, it keeps only the readings under which it would have made that raise", () => {
  expect(readings("r300r900c/r1000r2000c/c")).toEqual([[0.8421, "c r6000 r20000"]]);
});
