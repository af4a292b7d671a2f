import * as fc from "fast-check";
import { expect, test } from "vitest";
import { rewindBetting, whyIllegal } from "../../core/poker/betting.ts";
import { parseCards } from "../../core/poker/cards.ts";
import { boardSize } from "../../core/poker/game.ts";
import { houseHoldem } from "../../core/poker/holdem.ts";
import { makeAction, parseBetting } from "../../core/poker/notation/action.ts";
import { quickRandom } from "../../core/poker/quick-random.ts";
import { readAnswer, WrongAnswer } from "../../core/policy-programs/answer.ts";
import { ProgramPolicy } from "../../core/policy-programs/policy.ts";
import { questionAt } from "../../core/policy-programs/question.ts";
import { HEADS_UP, shipped } from "../support/games.ts";
import { playedAtRandom, randomHouseSetup } from "../support/house-hands.ts";

const LEDUC = shipped("leduc.limit.2p");
const turn = (game, betting, board = "") => ({
  betting: parseBetting(game, betting),
  board: parseCards(board),
});
const OPENED = questionAt(HEADS_UP, turn(HEADS_UP, "r300"), ["KdAs", "7c2d"].map(parseCards));
const line = (actions, ...probabilities) => JSON.stringify({ actions, probabilities });

test("a question has the state, the legal actions and the holdings, with their highest card first", () => {
  expect(OPENED).toMatchObject({
    betting: "r300",
    position: 0,
    round: 0,
    board: [],
    spent: [100, 300],
    stacks: [20000, 20000],
    legal: { fold: true, call: 200, raise: { min: 500, max: 20000 } },
    holdings: ["AsKd", "7c2d"],
    limit: false,
    pot: 400,
  });
  expect(OPENED.text).not.toContain("Your cards");
});

test("its text tells the hand to the player who is to act", () => {
  const game = houseHoldem([500, 40, 300], { smallBlind: 5, bigBlind: 10, ante: 1 });
  expect(questionAt(game, turn(game, "r39cc/c", "Qh7h2c"), [parseCards("AsKd")]).text.split("\n")).toEqual([
    "No-limit Texas hold'em. You are player 3 of 3.",
    "Starting stacks: player 1 500, player 2 40, you 300. Antes: player 1 1, player 2 1, you 1. Blinds: player 1 5, player 2 10. Every bet is given as the player's total for the whole hand.",
    "Before the flop: you raised to 39, player 1 called, player 2 called (all-in).",
    "Flop (Qh 7h 2c): player 1 checked.",
    "The pot is 120. You may check (c) or raise to any total from 49 to 299 (r49 to r299).",
    "Your cards: As Kd.",
  ]);
  expect(questionAt(LEDUC, turn(LEDUC, "rc/", "Ks"), []).text).toMatch(
    /The deck is As Ah Ks Kh Qs Qh\..*Round 2 \(Ks\): you act first\..*raise to 7 \(r\)\.$/s,
  );
});

test("actions come in our own order, one that is listed twice counts once, and one that nobody takes is dropped", () => {
  const { actions, probabilities } = readAnswer(
    OPENED,
    line(["r900", "r1", "c", "r900"], [0.25, 0, 0.5, 0.25], [0, 0, 0.999, 0]),
  );
  expect([actions.map(makeAction), probabilities.map((column) => [...column])]).toEqual([
    ["c", "r900"],
    [
      [0.5, 1],
      [0.5, 0],
    ],
  ]);
});

test.each([
  [line(["c", "r400"], [0, 1], [1, 0]), 'legal actions (f, c, r500 to r20000), but "r400" is illegal'],
  [line(["r"], [1], [1]), '"r" is illegal'],
  [line(["f", "c"], [0.5, 0.5], [0.5, 0.4]), "that of 7c2d sums to 0.9"],
  [line(["f", "c"], [1.5, -0.5], [0, 1]), "AsKd has -0.5"],
  [line(["f", "c"], [Number.NaN, 1], [0, 1]), "AsKd has null"],
  ['{"actions": ["c"], "probabilities": [[NaN], [1]]}', "neither NaN nor Infinity"],
  [line(["c"], [1]), "for each holding: 2, and not 1"],
  [line(["f", "c"], [1], [1]), "so 2 for AsKd"],
  [line(["c"], 1, 1), "so 1 for AsKd"],
  ["Loading the model...", "Print anything else to standard error"],
  ["null", "one line of JSON"],
])("the answer %s is wrong, and is told what was expected", (answer, expected) => {
  expect(() => readAnswer(OPENED, answer)).toThrow(expected);
});

test("at any turn of any table, an answer is refused, or else has only legal actions and rows that sum to 1", () => {
  const word = fc.oneof(
    fc.constantFrom("f", "c", "r"),
    fc.nat(400).map((to) => `r${to}`),
    fc.jsonValue(),
  );
  const weights = fc.array(fc.tuple(word, fc.nat(3)), { minLength: 1, maxLength: 3 });
  let accepted = 0;
  const property = fc.property(fc.noBias(fc.nat()), weights, (seed, pairs) => {
    const random = quickRandom(seed);
    const { game } = randomHouseSetup(random);
    const hand = playedAtRandom(game, random);
    fc.pre(hand.betting.moves.length > 0);
    const betting = rewindBetting(game, hand.betting, seed % hand.betting.moves.length);
    const board = hand.board.slice(0, boardSize(game, betting.round));
    const question = questionAt(game, { betting, board }, [hand.hole[betting.actor]]);
    const total = pairs.reduce((sum, [, weight]) => sum + weight, 0);
    const row = pairs.map(([, weight]) => weight / total);
    let answer;
    try {
      answer = readAnswer(
        question,
        line(
          pairs.map(([action]) => action),
          row,
        ),
      );
    } catch (error) {
      return void expect(error).toBeInstanceOf(WrongAnswer);
    }
    accepted++;
    expect(answer.actions.filter((action) => whyIllegal(game, betting, action))).toEqual([]);
    expect(answer.probabilities.reduce((sum, [share]) => sum + share, 0)).toBeCloseTo(1, 9);
  });
  fc.assert(property, { seed: 28, numRuns: 1000 });
  expect(accepted).toBeGreaterThan(30);
});

/** A policy whose chance of a call is `callsOf(row, count)`, where `count` is the number of the question. */
function policyWith(game, callsOf) {
  const questions = [];
  const policy = new ProgramPolicy(game, async (question) => {
    const count = questions.push(question);
    const rows = question.holdings.map((_, row) => [1 - callsOf(row, count), callsOf(row, count)]);
    return readAnswer(question, line(["f", "c"], ...rows));
  });
  return { policy, questions };
}

test.each([
  ["is fixed", () => 0.5, false],
  ["wavers in its last digits", (_, count) => 0.5 + (count % 2) * 1e-6, false],
  ["draws its own action", (_, count) => count % 2, true],
  ["mixes its rows up", (row) => row / 10, true],
  ["learns", (_, count) => (count > 40 ? 1 : 0), true],
])("a program that %s: a contradiction is found, or none is", async (_, callsOf, contradicts) => {
  const { policy, questions } = policyWith(LEDUC, callsOf);
  for (let asked = 0; asked < 100; asked++) await policy.ask(turn(LEDUC, "r"));
  expect(policy.contradiction).toEqual(
    contradicts ? expect.stringMatching(/^Question: .*\nFirst: .*\nThen: /) : null,
  );
  expect(questions.length).toBeLessThan(120);
});

test("only the holdings that matter are asked about, and only once", async () => {
  const { policy, questions } = policyWith(LEDUC, () => 0.5);
  const state = turn(LEDUC, "cc/r", "Ks");
  const ask = async (...weights) => {
    const before = questions.length;
    await policy.rangeChoices(state, Float64Array.from(weights));
    return questions[before]?.holdings;
  };
  expect(await ask(1, 0, 0, 0, 0, 0.5)).toEqual(["Qh", "As"]);
  expect(await ask(0, 0, 0, 0, 0, 1)).toBe(undefined);
  expect(await ask(0, 1, 0, 0, 0, 1)).toEqual(["Qs", "As"]);
});
