import * as fc from "fast-check";
import { expect, test } from "vitest";
import {
  logName,
  makeLogHeader,
  makeStateLine,
  makeValue,
  parseLogHeader,
  parseStateLine,
} from "../../core/histories/acpc-log/format.ts";
import { PokerError } from "../../core/poker/errors.ts";
import { hideCards, matchStateOf } from "../../core/poker/hand.ts";
import { makeAction, parseAction } from "../../core/poker/notation/action.ts";
import { makeHand, makeMatchState, parseHand, parseMatchState } from "../../core/poker/notation/state.ts";
import { payoffsOf } from "../../core/poker/payoffs.ts";
import { anyGame, HEADS_UP, mangled, randomPlay, shipped } from "../support/games.ts";

test("in any game, states and log lines read back as they were printed", async () => {
  await fc.assert(
    fc.property(anyGame, fc.nat(), (game, seed) => {
      for (const hand of randomPlay(game, seed)) {
        const state = matchStateOf(game, hand, seed % game.players);
        expect(parseMatchState(game, makeMatchState(game, state))).toEqual(state);
        const watched = hideCards(game, hand, null);
        expect(parseHand(game, makeHand(game, watched))).toEqual(watched);
        if (hand.betting.actor !== null) continue;
        const line = makeStateLine(game, {
          hand,
          values: payoffsOf(hand),
          names: hand.hole.map((_, at) => `p${at}`),
        });
        expect(makeStateLine(game, parseStateLine(game, line))).toBe(line);
      }
    }),
    { seed: 4, numRuns: 200 },
  );
});

test("a seat is shown its own cards, the board so far, and those who reach the showdown", () => {
  const game = shipped("holdem.limit.3p");
  const over = parseHand(game, "7:fcc/cc/cc/cc:AsAh|KsKh|QsQh/2c7d9h/3s/4d");
  expect(makeMatchState(game, matchStateOf(game, over, 0))).toBe(
    "MATCHSTATE:0:7:fcc/cc/cc/cc:AsAh|KsKh|/2c7d9h/3s/4d",
  );
  const flop = { ...over, betting: parseHand(game, "7:fcc/:||/2c7d9h").betting };
  expect(makeMatchState(game, matchStateOf(game, flop, 1))).toBe("MATCHSTATE:1:7:fcc/:|KsKh|/2c7d9h");
});

test.each([
  ["MATCHSTATE:2:0::||AsKs", "no position 2"],
  ["MATCHSTATE:0:0:r150:AsKs|", "200 to 20000"],
  ["MATCHSTATE:0:0:c/:AsKs|/2c3c4c", "The round is not over"],
  ["MATCHSTATE:0:0:ccc:AsKs|/2c3c4c", "The round is over"],
  ["MATCHSTATE:0:0:fc:AsKs|", "The hand is over"],
  ["MATCHSTATE:0:0:cc/:AsKs|/2c3c", "does not fit"],
  ["MATCHSTATE:0:0::As|", "1 hole cards"],
  ["MATCHSTATE:0:0::AsAs|", "As is dealt twice"],
  ["MATCHSTATE:0:0::|", "own hole cards"],
  ["HTTP/1.1 400 Bad Request", "not a MATCHSTATE"],
])("%s is refused", (line, reason) => {
  expect(() => parseMatchState(HEADS_UP, line)).toThrow(reason);
});

test("a card from outside a small deck is refused", () => {
  expect(() => parseMatchState(shipped("kuhn.limit.2p"), "MATCHSTATE:0:0::Js|")).toThrow(
    "not in the game's deck",
  );
});

test("actions read as dealers read them", () => {
  expect(["k", "B300", "F", "r"].map((text) => makeAction(parseAction(text)))).toEqual([
    "c",
    "r300",
    "f",
    "r",
  ]);
  for (const text of ["", "call", "r-5", "r1.5", "c5"]) expect(() => parseAction(text)).toThrow(PokerError);
});

test("a log's header, values and names keep to its format", () => {
  const header = { name: "final", game: "my games/leduc.game", hands: 3000, seed: 4_294_967_295 };
  expect(parseLogHeader(makeLogHeader(header).split("\n")[0])).toEqual(header);
  expect([100, -0.5, 250 / 3, 99.9999999].map(makeValue)).toEqual(["100", "-0.5", "83.333333", "100"]);
  expect(logName("a|b:c #d\r\né")).toBe("a_b_c__d__é");
});

test.each([
  [parseMatchState, "MATCHSTATE:1:31:r300r900c/r1800:|JdTc/6dJc9c"],
  [parseStateLine, "STATE:0:r300c/cc/r900c/cc:8h4c|6c5h/2c7d9h/3s/4d:-900|900:a|b"],
])("mangled line %# gives a result or a named error", async (parse, line) => {
  await fc.assert(
    fc.property(mangled(fc.constant(line)), (text) => {
      try {
        expect(parse(HEADS_UP, text)).toBeTypeOf("object");
      } catch (error) {
        expect(error).toBeInstanceOf(PokerError);
        expect(error.message).toMatch(/^[^\n\r]{10,400}$/);
      }
    }),
    { seed: 5, numRuns: 2000 },
  );
});
