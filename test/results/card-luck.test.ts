import fc from "fast-check";
import { expect, test } from "vitest";
import { shuffler } from "../../core/poker/deal.ts";
import { parseBetting } from "../../core/poker/notation/action.ts";
import { parseHand } from "../../core/poker/notation/state.ts";
import { payoffsOf } from "../../core/poker/payoffs.ts";
import { seededRandom } from "../../core/poker/random.ts";
import { estimateHand, estimatorsFor } from "../../core/results/luck/estimators.ts";
import { KUHN, KUHN_3P, LEDUC, ODD_GAMES } from "../solver/games.ts";
import { anyGame, HEADS_UP, randomPlay } from "../support/games.ts";
import { everyHand, oddBettor } from "./exact-sum.ts";

function withoutLuck(game, hand) {
  const played = { hand, seats: [...hand.hole.keys()], payoffs: payoffsOf(hand) };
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

test("in hold'em, where shares are sampled, hands that are checked down lose no chips on average", () => {
  const [shuffle, random] = [shuffler(HEADS_UP), seededRandom(1)];
  const betting = parseBetting(HEADS_UP, "r2000c/cc/cc/cc");
  const values = Array.from(
    { length: 1500 },
    (_, number) => withoutLuck(HEADS_UP, { number, betting, ...shuffle(random) })[0],
  );
  const spread = Math.sqrt(values.reduce((sum, value) => sum + value ** 2, 0) / values.length);
  expect(Math.abs(values.reduce((sum, value) => sum + value))).toBeLessThan(
    3 * spread * Math.sqrt(values.length),
  );
  // The chips are 2,000 either way in all but the tied hands.
  expect(spread).toBeLessThan(1600);
});

test("in any game, the estimates add up to nothing, and come out the same again", () => {
  const small = anyGame.filter(
    ({ players, boardCards }) => players <= 4 && boardCards.reduce((a, b) => a + b) <= 5,
  );
  fc.assert(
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
