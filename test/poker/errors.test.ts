import { expect, test } from "vitest";
import { readHands } from "../../core/histories/read-hands.ts";
import { allInPayoffs } from "../../core/poker/all-in.ts";
import * as poker from "../../core/poker/index.ts";
import { buildTree } from "../../core/solver/exact/tree.ts";
import { HEADS_UP } from "../support/games.ts";

const stateAfter = (betting) => poker.parseMatchState(HEADS_UP, `MATCHSTATE:0:0:${betting}:AsAh|`);
const play = (betting, action) =>
  poker.applyAction(HEADS_UP, stateAfter(betting).betting, poker.parseAction(action));

test.each([
  ["invalid_card", () => poker.parseCards("Xx")],
  ["invalid_action", () => poker.parseAction("shove")],
  ["invalid_state", () => poker.parseMatchState(HEADS_UP, "STATE")],
  ["invalid_state", () => stateAfter("r101")],
  ["invalid_game", () => poker.parseGame("GAMEDEF\nEND GAMEDEF")],
  [
    "invalid_history",
    () => readHands([Buffer.from("STATE:0:x:AsAh|KsKh:0|0:a|b\n")], { game: HEADS_UP }).next(),
  ],
  ["illegal_action", () => play("", "r101")],
  ["hand_over", () => play("f", "c")],
  ["hand_over", () => poker.legalActions(HEADS_UP, stateAfter("f").betting)],
  ["hand_not_over", () => poker.payoffsOf(stateAfter(""))],
  ["unknown_cards", () => allInPayoffs(HEADS_UP, stateAfter("f"))],
  ["unsupported_game", () => buildTree(HEADS_UP)],
])("a fault of the kind %s has that code", async (code, fail) => {
  await expect(async () => fail()).rejects.toSatisfy(
    (error) => error instanceof poker.PokerError && error.code === code,
  );
});

test("a program can still make a PokerError as it would any error", () => {
  expect(new poker.PokerError("Mine.", { cause: 1 })).toMatchObject({
    message: "Mine.",
    cause: 1,
    code: "other",
  });
});
