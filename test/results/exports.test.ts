import * as fc from "fast-check";
import { parse } from "smol-toml";
import { expect, test } from "vitest";
import { fitsPhh } from "../../core/histories/phh/game.ts";
import { makePhhHand } from "../../core/histories/phh/writer.ts";
import { makePokerStarsHand } from "../../core/histories/pokerstars/writer.ts";
import { parseHand } from "../../core/poker/notation/state.ts";
import { payoffsOf } from "../../core/poker/payoffs.ts";
import { rotatedSetup } from "../../core/poker/setup.ts";
import { SHIPPED_GAMES } from "../../core/poker/shipped-games.ts";
import { CSV_HEADER, makeCsvRows } from "../../core/results/export/csv.ts";
import { HEADS_UP, shipped } from "../support/games.ts";

const LIMIT = shipped("holdem.limit.3p");

function phhOf(game, text, names = ["a", "b", "c"]) {
  const hand = parseHand(game, text);
  return makePhhHand(rotatedSetup(game, hand.number), hand, payoffsOf(hand), names, 1);
}

test("CSV has a row for each seat, with unseen cards and unknown figures left empty", () => {
  const hand = { ...parseHand(HEADS_UP, "1:r300c/r900f:AhKh|/2c3c4c"), board: [0, 4, 8, 12, 16] };
  const result = { players: [1, 0], payoffs: [300, -300], estimates: {} };
  expect(CSV_HEADER + makeCsvRows({ game: HEADS_UP, ...result }, hand, result, ["Zoë", "b"])).toBe(
    "\uFEFFhand,seat,player,position,hole_cards,board,betting,spent,payoff,all_in_adjusted,luck_adjusted,estimator,time,decision_ms,decided_by\r\n" +
      "1,0,Zoë,1,,2c3c4c,r300c/r900f,300,-300,,,,,,\r\n" +
      "1,1,b,0,AhKh,2c3c4c,r300c/r900f,900,300,,,,,,\r\n",
  );
});

test.each([
  ["=1+1", "'=1+1"],
  ["\t@SUM(A1)", "' @SUM(A1)"],
  ["-2", "'-2"],
  ["a;+1", `"a;'+1"`],
  ['Ann "Ace", Jr\r\n', '"Ann ""Ace"", Jr  "'],
  ["cfr-plus", "cfr-plus"],
])("the name %j is text in a spreadsheet", (name, cell) => {
  const result = { players: [0, 1], payoffs: [50, -50], estimates: { "all-in": [50, -50] } };
  const rows = makeCsvRows({ game: HEADS_UP, ...result }, parseHand(HEADS_UP, "0:f:|"), result, [name, "b"]);
  expect(rows.split("\r\n")[0]).toBe(`0,0,${cell},0,,,f,100,50,50,50,all-in,,,`);
});

test("PHH reverses heads-up blinds, counts raises by the round, and shows cards before an all-in's board", () => {
  expect(parse(phhOf(HEADS_UP, "1:r300c/r900r20000c//:AhKh|6s5s/2c3c4c/8d/9d"))).toEqual({
    1: {
      variant: "NT",
      antes: [0, 0],
      blinds_or_straddles: [50, 100],
      min_bet: 100,
      starting_stacks: [20_000, 20_000],
      actions: [
        "d dh p1 AhKh,d dh p2 6s5s,p2 cbr 300,p1 cc",
        "d db 2c3c4c,p1 cbr 600,p2 cbr 19700,p1 cc",
        "p1 sm AhKh,p2 sm 6s5s,d db 8d,d db 9d",
      ].flatMap((actions) => actions.split(",")),
      hand: 1,
      seats: [2, 1],
      players: ["b", "a"],
      finishing_stacks: [0, 40_000],
    },
  });
});

test("PHH gives limit raises their size, and unknown cards as question marks", () => {
  const { variant, small_bet, big_bet, actions } = parse(phhOf(LIMIT, "0:rfc/cc/rrf:||AhKh/2c3c4c/8d"))[1];
  expect([variant, small_bet, big_bet]).toEqual(["FT", 10, 20]);
  expect(actions.join()).toBe(
    "d dh p1 ????,d dh p2 ????,d dh p3 AhKh,p3 cbr 20,p1 f,p2 cc,d db 2c3c4c,p2 cc,p3 cc,d db 8d,p2 cbr 20,p3 cbr 40,p2 f",
  );
});

test("PHH writes the bets of a split pot as decimals, so that readers split its odd chip", () => {
  const text = phhOf(LIMIT, "0:rfc/cc/cc/cc:6cJd|Ts7h|Td6d/KsKcAh/Kd/9h");
  expect(text).toContain("blinds_or_straddles = [5.0, 10.0, 0.0]");
  expect(text).toContain('"p3 cbr 20.0"');
});

test("PHH puts the big blind first when the definition has it second", () => {
  const game = { ...HEADS_UP, blinds: [50, 100], firstPlayers: [0, 1, 1, 1] };
  expect(fitsPhh(game)).toBe(true);
  expect(parse(phhOf(game, "0:f:AhKh|6s5s"))[1]).toMatchObject({
    blinds_or_straddles: [50, 100],
    players: ["b", "a"],
    actions: ["d dh p1 6s5s", "d dh p2 AhKh", "p2 f"],
  });
});

test("any name survives as a TOML string", async () => {
  await fc.assert(
    fc.property(fc.oneof(fc.string({ unit: "binary" }), fc.string({ unit: "binary-ascii" })), (name) => {
      const { players } = parse(phhOf(HEADS_UP, "0:f:|", [name, "b"]))[1];
      expect(players).toEqual([name.replaceAll("\x7f", "\uFFFD"), "b"]);
    }),
    { seed: 1 },
  );
});

test("only hold'em with the order and bets that PHH implies can be exported", () => {
  for (const { name, game } of SHIPPED_GAMES) expect(fitsPhh(game)).toBe(/holdem|royal/.test(name));
  for (const change of [
    { holeCards: 3 },
    { firstPlayers: [0, 0, 0, 0] },
    { firstPlayers: [2, 0, 1, 0] },
    { raiseSizes: [10, 20, 20, 20] },
    { maxRaises: [3, 4, 4, 5] },
    { blinds: [0, 0, 0] },
    { stacks: [10, 100, 100] },
  ]) {
    expect(fitsPhh({ ...LIMIT, ...change })).toBe(false);
  }
});

test("a PokerStars-style hand has its blinds, raises by the round, the uncalled bet and the summary", () => {
  const facts = { id: 7, table: "Ann's", at: new Date(0), names: ["Ann", "Bo"], tableSize: 2, hero: 1 };
  const hand = parseHand(HEADS_UP, "0:r300c/r500r1100f:9c4d|AhKh/2c3c4h");
  expect(makePokerStarsHand(rotatedSetup(HEADS_UP, 1), hand, facts).trimEnd().split("\n")).toEqual([
    "PokerStars Hand #7: Hold'em No Limit (50/100) - 1970/01/01 00:00:00 UTC",
    "Table 'Ann_s' 2-max (Play Money) Seat #1 is the button",
    "Seat 1: Bo (20000 in chips)",
    "Seat 2: Ann (20000 in chips)",
    "Bo: posts small blind 50",
    "Ann: posts big blind 100",
    "*** HOLE CARDS ***",
    "Dealt to Bo [Ah Kh]",
    "Bo: raises 200 to 300",
    "Ann: calls 200",
    "*** FLOP *** [2c 3c 4h]",
    "Ann: bets 200",
    "Bo: raises 600 to 800",
    "Ann: folds",
    "Uncalled bet (600) returned to Bo",
    "Bo collected 1000 from pot",
    "*** SUMMARY ***",
    "Total pot 1000 | Rake 0",
    "Board [2c 3c 4h]",
    "Seat 1: Bo collected (1000)",
    "Seat 2: Ann folded on the Flop",
  ]);
});
