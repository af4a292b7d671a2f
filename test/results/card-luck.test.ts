import * as fc from "fast-check";
import { expect, test } from "vitest";
import { sharkBot } from "../../core/bots/shark/shark.ts";
import { shuffler } from "../../core/poker/deal.ts";
import { parseBetting } from "../../core/poker/notation/action.ts";
import { parseHand } from "../../core/poker/notation/state.ts";
import { payoffsOf } from "../../core/poker/payoffs.ts";
import { seededRandom } from "../../core/poker/random.ts";
import { estimateHand, estimatorsFor } from "../../core/results/luck/estimators.ts";
import { playBots } from "../bots/tables.ts";
import { KUHN, KUHN_3P, LEDUC, noLimit, ODD_GAMES } from "../solver/games.ts";
import { anyGame, HEADS_UP, randomPlay } from "../support/games.ts";
import { everyHand, oddBettor } from "./exact-sum.ts";

function withoutLuck(game, hand) {
  const played = { hand, players: [...hand.hole.keys()], payoffs: payoffsOf(hand) };
  return estimateHand(estimatorsFor({ game, adjust: true }), played).cards;
}

test.each([
  ["Kuhn", KUHN],
  ["Leduc", LEDUC],
  ["Kuhn for three", KUHN_3P],
  [
    "Leduc for three",
    {
      ...KUHN_3P,
      ...{ rounds: 2, suits: 2, ranks: 3, boardCards: [0, 1] },
      raiseSizes: [2, 4],
      firstPlayers: [0, 0],
      maxRaises: [1, 1],
    },
  ],
  [
    "hold'em in small",
    {
      ...noLimit(LEDUC, [6, 6]),
      rounds: 3,
      ranks: 4,
      holeCards: 2,
      blinds: [2, 1],
      boardCards: [0, 1, 1],
      firstPlayers: [1, 0, 0],
      maxRaises: [1, 1, 1],
    },
  ],
  ...ODD_GAMES,
])("%s: every position's mean estimate over all deals and actions is its exact value", (_, game) => {
  const errors = game.blinds.map(() => 0);
  let changed = false;
  everyHand(
    game,
    game.blinds.map(() => oddBettor(game)),
    (hand, chance) => {
      const [payoffs, estimates] = [payoffsOf(hand), withoutLuck(game, hand)];
      for (const position of errors.keys())
        errors[position] += chance * (estimates[position] - payoffs[position]);
      changed ||= estimates[0] !== payoffs[0];
    },
  );
  expect(changed).toBe(true);
  expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-9);
});

const spreadOf = (values) => Math.sqrt(values.reduce((sum, value) => sum + value ** 2, 0) / values.length);

function expectNoBias(values) {
  const sum = values.reduce((total, value) => total + value);
  expect(Math.abs(sum)).toBeLessThan(3 * spreadOf(values) * Math.sqrt(values.length));
}

test("where shares are sampled, hands that are checked down lose no chips on average", () => {
  const game = { ...HEADS_UP, holeCards: 3 };
  const [shuffle, random] = [shuffler(game), seededRandom(1)];
  const betting = parseBetting(game, "r2000c/cc/cc/cc");
  const values = Array.from(
    { length: 1500 },
    (_, number) => withoutLuck(game, { number, betting, ...shuffle(random) })[0],
  );
  expectNoBias(values);
  // The chips are 2,000 either way in all but the tied hands.
  expect(spreadOf(values)).toBeLessThan(1600);
});

test("in heads-up no-limit, the luck of made hands has no bias, and explains much of real play", async () => {
  const [chips, estimates] = [[], []];
  const sharks = [0, 1].map(() => sharkBot(HEADS_UP, {}));
  const onHand = (hand, payoffs) => {
    chips.push(payoffs[0]);
    estimates.push(withoutLuck(HEADS_UP, hand)[0]);
  };
  await playBots(HEADS_UP, sharks, { hands: 600, onHand });
  expectNoBias(chips.map((won, index) => won - estimates[index]));
  expect(spreadOf(estimates)).toBeLessThan(0.85 * spreadOf(chips));
});

test("in any game, the estimates add up to nothing, and come out the same again", async () => {
  const small = anyGame.filter(
    ({ players, boardCards }) => players <= 4 && boardCards.reduce((a, b) => a + b) <= 5,
  );
  await fc.assert(
    fc.property(small, fc.nat(), (game, seed) => {
      const hand = [...randomPlay(game, seed)].at(-1);
      const estimates = withoutLuck(game, hand);
      const scale = Math.max(1, ...estimates.map(Math.abs));
      expect(Math.abs(estimates.reduce((sum, value) => sum + value)) / scale).toBeLessThan(1e-6);
      expect(withoutLuck(game, hand)).toEqual(estimates);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("a hand with unknown hole cards gets no estimate", () => {
  expect(withoutLuck(HEADS_UP, parseHand(HEADS_UP, "0:f:AsAh|"))).toBeUndefined();
});
