import * as fc from "fast-check";
import { expect, test } from "vitest";
import { parseBetting } from "../../core/poker/notation/action.ts";
import { playerResultsOf } from "../../core/results/figures/player-results.ts";
import { chartPoints, extendSeries, newSeries } from "../../core/results/figures/series.ts";
import { studentQuantile } from "../../core/results/figures/student.ts";
import { addStyles, newStyles, ratesOf } from "../../core/results/figures/style.ts";
import { summaryOf } from "../../core/results/figures/summary.ts";
import { addDeal, addHand, newTally } from "../../core/results/figures/tally.ts";
import { addSample, addWinnings, newWinnings } from "../../core/results/figures/winnings.ts";
import { HEADS_UP, shipped } from "../support/games.ts";

const won = (chips, adjusted = chips) => ({
  players: [0, 1],
  payoffs: [chips, -chips],
  estimates: adjusted === null ? {} : { "all-in": [adjusted, -adjusted] },
});
const sum = (values) => values.reduce((total, value) => total + value, 0);
const repeat = (times, ...hands) => Array(times).fill(hands).flat();

const summaryFor = (tally) =>
  summaryOf({ game: HEADS_UP, names: ["Ann", "Bo"], tally, styles: newStyles(2) });

function tallyOf(hands) {
  const tally = newTally(2);
  for (const hand of hands) addHand(tally, hand);
  return tally;
}

test.each([
  [0.95, 1, 12.7062],
  [0.95, 2, 4.3027],
  [0.95, 9, 2.2622],
  [0.95, 30, 2.0423],
  [0.99, 5, 4.0321],
  [0.95, 10_000, 1.9602],
  [0.95, 1e9, 1.96],
])("Student's t at %d with %d degrees of freedom is %d", (probability, degrees, t) => {
  expect(studentQuantile(probability, degrees)).toBeCloseTo(t, 4);
});

test("a rate and its interval are in thousandths of the big blind", () => {
  const [first, second] = playerResultsOf(HEADS_UP, tallyOf([won(100, 50), won(-100), won(300, 200)]));
  expect(first).toMatchObject({ hands: 3, total: 300, mbbPerHand: 1000, allInAdjustedTotal: 150 });
  expect(first.ci95).toBeCloseTo((4.302653 * 2000) / Math.sqrt(3), 2);
  expect(first.allInAdjustedCi95).toBeCloseTo((4.302653 * 1500) / Math.sqrt(3), 2);
  expect(second).toMatchObject({ total: -300, mbbPerHand: -1000, ci95: first.ci95 });
});

test("no hands, one hand or no variance give no interval and no verdict", () => {
  for (const hands of [[], [won(20_000)], repeat(500, won(100 / 3))]) {
    expect(playerResultsOf(HEADS_UP, tallyOf(hands))[0].ci95).toBeNull();
    expect(summaryFor(tallyOf(hands)).significant).toBe(false);
  }
});

test("the interval of deals replayed unevenly is that of a ratio of sums", async () => {
  const deal = fc.array(fc.integer({ min: -20_000, max: 20_000 }), { minLength: 1, maxLength: 4 });
  await fc.assert(
    fc.property(fc.array(deal, { minLength: 2, maxLength: 40 }), (deals) => {
      const tally = newTally(2);
      for (const replays of deals)
        addDeal(
          tally,
          replays.map((chips) => won(chips)),
        );
      const hands = deals.flat().length;
      const rate = sum(deals.flat()) / hands;
      const squares = sum(deals.map((replays) => (sum(replays) - rate * replays.length) ** 2));
      const error = Math.sqrt((squares * deals.length) / (deals.length - 1)) / hands;
      const [result] = playerResultsOf(HEADS_UP, tally);
      expect(result.mbbPerHand).toBeCloseTo(10 * rate, 6);
      expect(result.ci95 ?? 0).toBeCloseTo(10 * error * studentQuantile(0.95, deals.length - 1), 4);
    }),
    { seed: 1 },
  );
});

test("one hand of unknown adjustment makes the adjusted figures unknown", () => {
  expect(playerResultsOf(HEADS_UP, tallyOf([won(50), won(20_000, null)]))[0]).toMatchObject({
    total: 20_050,
    allInAdjustedTotal: null,
    allInAdjustedMbbPerHand: null,
    allInAdjustedCi95: null,
  });
});

test("a tally and its series go on from JSON as if they had never stopped", () => {
  const play = (store) => {
    let state = { tally: newTally(2), series: newSeries() };
    for (let hand = 0; hand < 450; hand++) {
      addHand(state.tally, won((hand % 7) - 2.5, hand / 3));
      extendSeries(state.series, state.tally);
      state = store(state);
    }
    return state;
  };
  expect(play((state) => JSON.parse(JSON.stringify(state)))).toEqual(play((state) => state));
});

test("the chart keeps 100 to 200 even steps from zero to the latest hand", () => {
  const [tally, series] = [newTally(2), newSeries()];
  for (let hand = 0; hand < 10_001; hand++) {
    addHand(tally, won(2, 1));
    extendSeries(series, tally);
  }
  const points = chartPoints(series, tally);
  expect(points.map(({ hands }) => hands)).toEqual([
    ...Array.from({ length: 157 }, (_, at) => 64 * at),
    10_001,
  ]);
  expect(points.at(-1)).toEqual({
    hands: 10_001,
    totals: [20_002, -20_002],
    estimates: { "all-in": [10_001, -10_001] },
  });
});

test.each([
  [[won(100), won(-100)], "Nobody is ahead."],
  [[won(100), won(110)], "Ann is ahead, but 2 hands cannot tell skill from luck."],
  [repeat(50, won(500), won(-510)), "Bo is ahead, but after 100 hands that could still be luck."],
  [repeat(500, won(500), won(-100)), "Ann is ahead, and after 1,000 hands that is unlikely to be luck."],
  [repeat(40, won(50)), "Ann is ahead by the same amount in every hand, so luck cannot be measured."],
  [[won(20_000, -300)], "With all-in luck removed, Bo is ahead, but 1 hand cannot tell skill from luck."],
])("the verdict is a plain sentence (%#)", (hands, sentence) => {
  expect(summaryFor(tallyOf(hands)).verdict).toBe(sentence);
});

test("a narrow lead made of small wins and rare large losses is not called real", () => {
  const tally = tallyOf([...repeat(99, won(100)), won(-3000)]);
  const [{ mbbPerHand, ci95 }] = playerResultsOf(HEADS_UP, tally);
  expect(mbbPerHand).toBeGreaterThan(ci95);
  expect(summaryFor(tally).significant).toBe(false);
});

test("blinds and checks count as neither entering a pot nor calling", () => {
  const game = shipped("holdem.nolimit.3p");
  const styles = newStyles(3);
  addStyles(game, styles, parseBetting(game, "cfc/r300c/cc/cc"), [0, 1, 2]);
  addStyles(game, styles, parseBetting(game, "r300ff"), [1, 2, 0]);
  expect(styles.map(ratesOf)).toEqual([
    { voluntaryEntry: 0.5, raise: 0.5, aggression: 0.5, showdown: 0 },
    { voluntaryEntry: 0, raise: 0, aggression: 0.5, showdown: 0.5 },
    { voluntaryEntry: 0.5, raise: 0, aggression: 0, showdown: 0.5 },
  ]);
  expect(ratesOf(newStyles(1)[0]).aggression).toBeNull();
});

test("winnings that are added together, in any units, are those of all their samples", () => {
  const [whole, first, second] = [newWinnings(), newWinnings(), newWinnings()];
  for (const chips of [3, -1, 40, 0]) for (const winnings of [whole, first]) addSample(winnings, chips, 1);
  for (const chips of [-700, 100, 250]) {
    addSample(whole, chips / 100, 1);
    addSample(second, chips, 1);
  }
  addWinnings(first, second, 1 / 100);
  for (const [field, value] of Object.entries(whole)) expect(first[field], field).toBeCloseTo(value, 8);
});
