import * as fc from "fast-check";
import { expect, test } from "vitest";
import { correlation, pairKey } from "../../core/results/figures/pairs.ts";
import { newStyles } from "../../core/results/figures/style.ts";
import { summaryOf } from "../../core/results/figures/summary.ts";
import { addDeal, addHand, newTally } from "../../core/results/figures/tally.ts";
import { verdictOf } from "../../core/results/verdict/verdict.ts";
import { shipped } from "../support/games.ts";

const NAMES = ["Agent", "Ann", "Bo", "Cy", "Di", "Ed", "Flo", "Gus"];

/** Each table is its players, its hands, and the payoffs of a hand whose luck is 1 or -1. */
function tallyOf(...tables) {
  const tally = newTally(Math.max(...tables.flatMap(([seats]) => seats)) + 1);
  for (const [seats, hands, payoffsFor] of tables) {
    for (let hand = 0; hand < hands; hand++)
      addHand(tally, { players: seats, payoffs: payoffsFor(hand % 2 === 0 ? 1 : -1, hand), estimates: {} });
  }
  return tally;
}

function summaryFor(tally, { seats = 2, reader = null } = {}) {
  const { length } = tally.players;
  const game = shipped(`kuhn.limit.${seats}p`);
  return summaryOf({ game, names: NAMES.slice(0, length), tally, styles: newStyles(length) }, reader);
}

const wins = (rate, swing) => (luck) => [rate + swing * luck, -rate - swing * luck];
const sum = (values) => values.reduce((total, value) => total + value, 0);

test("two players who both beat a third are winning, and neither is best", () => {
  const tally = tallyOf(
    [[0, 1], 1000, wins(0.1, 10)],
    [[0, 2], 1000, wins(5, 10)],
    [[1, 2], 1000, wins(5, 10)],
  );
  expect(summaryFor(tally)).toMatchObject({
    significant: true,
    best: null,
    verdict: "Agent is winning more than luck explains, but after 2,000 hands cannot be told apart from Ann.",
  });
  expect(summaryFor(tally, { reader: 1 }).verdict).toMatch(/ told apart from you\.$/);
});

test("a lead that could be luck names those who are as good", () => {
  const tally = tallyOf([[0, 1], 100, wins(1, 10)], [[0, 2], 100, wins(0, 10)], [[1, 2], 100, wins(0, 10)]);
  expect(summaryFor(tally).verdict).toBe(
    "Agent is ahead, but after 200 hands that could still be luck. The leader cannot be told apart from Ann or Bo.",
  );
});

test("luck that two players share does not hide the gap between them", () => {
  const apart = (hand) => (hand % 4 < 2 ? 1 : -1);
  const payoffs = (luck, hand) => [
    20.5 + 50 * luck + apart(hand),
    20 + 50 * luck,
    -40.5 - 100 * luck - apart(hand),
  ];
  const tally = tallyOf([[0, 1, 2], 1000, payoffs]);
  expect(summaryFor(tally, { seats: 3 })).toMatchObject({
    best: 0,
    verdict:
      "Agent is ahead, and after 1,000 hands that is unlikely to be luck. " +
      "The lead over each of the others is also more than luck explains. " +
      "Without duplicate, a good seat may be part of it.",
  });
  // The first release stored no sums for pairs.
  expect(verdictOf({ ...tally, pairs: undefined })).toMatchObject({ best: null, rivals: [1] });
});

test("one lucky hand neither takes the verdict nor stands in its way", () => {
  const tally = tallyOf([[0, 1], 60, wins(75, 25)], [[0, 2], 1, wins(-200, 0)]);
  expect(summaryFor(tally)).toMatchObject({
    best: 0,
    verdict:
      "Agent is ahead, and after 61 hands that is unlikely to be luck. Bo has played too little to rank.",
  });
});

test("a short lucky run that can be ranked is a rival, and not the leader", () => {
  const tally = tallyOf([[0, 1], 10_000, wins(5, 100)], [[0, 2], 40, wins(-20, 100)]);
  expect(verdictOf(tally)).toMatchObject({ leader: 0, lead: "beyond_luck", rivals: [2], best: null });
});

test("nobody is best while only one player can be ranked", () => {
  const against = (rate) => tallyOf(...[1, 2, 3, 4, 5, 6, 7].map((other) => [[0, other], 10, wins(rate, 1)]));
  expect(summaryFor(against(5))).toMatchObject({ significant: true, best: null });
  expect(summaryFor(against(-5)).verdict).toBe(
    "Nobody who can be ranked is ahead. Ann, Bo, Cy, Di and 3 others have played too little to rank.",
  );
});

test("the always-valid test asks more of a lead", () => {
  const lead = (errors, alwaysValid) =>
    verdictOf(tallyOf([[0, 1], 1600, wins(errors, 40)]), alwaysValid).best;
  expect([lead(3, false), lead(3, true), lead(3.1, true)]).toEqual([0, null, 0]);
});

test("the correlation of two rates is that of the deals' distances from them, however players are seated", async () => {
  const hand = fc.record({
    players: fc.shuffledSubarray([0, 1, 2, 3], { minLength: 3, maxLength: 3 }),
    payoffs: fc.array(fc.integer({ min: -500, max: 500 }), { minLength: 3, maxLength: 3 }),
    estimates: fc.constant({}),
  });
  await fc.assert(
    fc.property(fc.array(fc.array(hand, { minLength: 1, maxLength: 3 }), { minLength: 12 }), (deals) => {
      const tally = newTally(4);
      for (const replays of deals) addDeal(tally, replays);
      const [first, second] = [1, 3].map((player) => {
        const { total, hands } = tally.players[player].actual;
        const distance = ({ players: dealtIn, payoffs }) =>
          dealtIn.includes(player) ? payoffs[dealtIn.indexOf(player)] - total / hands : 0;
        return deals.map((replays) => sum(replays.map(distance)));
      });
      const dot = (one, other) => sum(one.map((value, at) => value * other[at]));
      expect(
        correlation(tally.pairs[pairKey(1, 3)].actual, tally.players[1].actual, tally.players[3].actual),
      ).toBeCloseTo(dot(first, second) / Math.sqrt(dot(first, first) * dot(second, second)), 9);
    }),
    { seed: 1 },
  );
});
