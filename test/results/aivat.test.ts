import { createHash } from "node:crypto";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createBot } from "../../core/bots/create.ts";
import { version } from "../../core/bots/equilibrium.ts";
import { parseHand } from "../../core/poker/notation/state.ts";
import { payoffsOf } from "../../core/poker/payoffs.ts";
import { Aivat } from "../../core/results/luck/aivat.ts";
import { estimateHand, estimatorsFor } from "../../core/results/luck/estimators.ts";
import { countEndings } from "../../core/solver/cards/deals.ts";
import { solve } from "../../core/solver/exact/solve.ts";
import { exactValuation } from "../../core/solver/exact/valuation.ts";
import { KUHN, LEDUC, noLimit, ODD_GAMES } from "../solver/games.ts";
import { arbitraryPolicy } from "../solver/policies.ts";
import { scratchFolder } from "../support/scratch.ts";
import { trainStrategy } from "../support/strategies.ts";
import { everyHand, oddBettor, sumAivat } from "./exact-sum.ts";

const expectUnbiased = ({ chips, estimate }) => expect(Math.abs(estimate - chips)).toBeLessThan(1e-9);

describe.each([
  ["Kuhn", KUHN],
  ["Leduc", LEDUC],
])("in %s", (_, game) => {
  test("the mean estimate over every deal and action is the exact value, whoever the opponent is", async () => {
    const known = await createBot("equilibrium", game);
    const aivat = new Aivat(game, known);
    const [fold, ...bots] = await Promise.all(["fold", "call", "raise"].map((name) => createBot(name, game)));
    // It gives up whatever its cards, so its chips have next to no luck to remove.
    expectUnbiased(sumAivat(game, aivat, known.policy, fold.policy));
    for (const policy of [...bots.map((bot) => bot.policy), arbitraryPolicy(game, 1), oddBettor(game)]) {
      const sums = sumAivat(game, aivat, known.policy, policy);
      expectUnbiased(sums);
      expect(sums.estimateVariance).toBeLessThan(sums.chipVariance / 2);
    }
  });

  test("next to no luck is left in the equilibrium's play against itself", async () => {
    const known = await createBot("equilibrium", game);
    const sums = sumAivat(game, new Aivat(game, known), known.policy, known.policy);
    expectUnbiased(sums);
    expect(sums.estimateVariance).toBeLessThan(sums.chipVariance / 1000);
  });

  test("a valuation that is nonsense leaves no bias, but the wrong policy does", () => {
    const [played, wrong, opponent] = [2, 3, 4].map((seed) => arbitraryPolicy(game, seed));
    const valuation = ({ betting, board }, position, [card]) =>
      9 * Math.sin(card + 3 * position + 7 * betting.moves.length + betting.bet + (board[0] ?? 0));
    expectUnbiased(sumAivat(game, new Aivat(game, { policy: played, valuation }), played, opponent));
    const { chips, estimate } = sumAivat(
      game,
      new Aivat(game, { policy: wrong, valuation }),
      played,
      opponent,
    );
    expect(Math.abs(estimate - chips)).toBeGreaterThan(1e-3);
  });
});

test.each(ODD_GAMES.filter(([, { players }]) => players === 2))(
  "there is no bias in a game with %s",
  (_, odd) => {
    // A sum is exact only where there are too few boards to sample.
    const game = countEndings(odd, 0) > 8 ? { ...odd, suits: 1, ranks: 5 } : odd;
    const policy = arbitraryPolicy(game, 5);
    const aivat = new Aivat(game, { policy, valuation: exactValuation(game, policy) });
    expectUnbiased(sumAivat(game, aivat, policy, oddBettor(game)));
  },
);

test("there is no bias where one holding can have both cards of a deal", () => {
  const game = { ...LEDUC, suits: 1, ranks: 6, holeCards: 2, boardCards: [0, 2] };
  const policy = arbitraryPolicy(game, 5);
  const aivat = new Aivat(game, { policy, valuation: exactValuation(game, policy) });
  expectUnbiased(sumAivat(game, aivat, policy, oddBettor(game)));
});

test("there is no bias where both players are known", () => {
  const bots = [6, 7].map((seed) => {
    const policy = arbitraryPolicy(KUHN, seed);
    return { policy, valuation: exactValuation(KUHN, policy) };
  });
  const estimators = estimatorsFor({ game: KUHN, adjust: true, bots });
  const sums = { chips: 0, estimate: 0 };
  for (const players of [
    [0, 1],
    [1, 0],
  ]) {
    everyHand(
      KUHN,
      players.map((seat) => bots[seat].policy),
      (hand, chance) => {
        const payoffs = payoffsOf(hand);
        sums.chips += chance * payoffs[players.indexOf(0)];
        sums.estimate +=
          chance * estimateHand(estimators, { hand, players, payoffs }).aivat[players.indexOf(0)];
      },
    );
  }
  expectUnbiased(sums);
});

test("there is no bias against a trained strategy that has to translate the bets", async () => {
  const game = { ...noLimit(LEDUC, [70, 70]), blinds: [2, 1], maxRaises: [1, 2] };
  const known = await trainStrategy(game, 100, join(scratchFolder(), "small.strategy"));
  const sums = sumAivat(game, new Aivat(game, known), known.policy, oddBettor(game));
  expectUnbiased(sums);
  expect(sums.estimateVariance).toBeLessThan(sums.chipVariance / 2);
});

test("where boards are sampled, the error averages out over the hands' numbers", async () => {
  const game = { ...LEDUC, suits: 1, ranks: 11, maxRaises: [0, 1] };
  const known = await createBot("equilibrium", game);
  const aivat = new Aivat(game, known);
  const errors = Array.from({ length: 30 }, (_, number) => {
    const { chips, estimate } = sumAivat(game, aivat, known.policy, oddBettor(game), number);
    return estimate - chips;
  });
  const mean = errors.reduce((sum, error) => sum + error) / errors.length;
  const spread = Math.sqrt(errors.reduce((sum, error) => sum + (error - mean) ** 2, 0) / errors.length);
  expect(spread).toBeGreaterThan(1e-6);
  expect(Math.abs(mean)).toBeLessThan((3 * spread) / Math.sqrt(errors.length));
});

test("the estimate gives nothing away of the known player's cards", async () => {
  const aivat = new Aivat(KUHN, { policy: arbitraryPolicy(KUHN, 8), valuation: () => 1 });
  const [first, ...others] = ["Ks|As", "Ks|Qs", "Ks|"].map((cards) =>
    aivat.estimate(parseHand(KUHN, `0:crf:${cards}`), 0),
  );
  expect(others).toEqual([first, first]);
  expect(first).toEqual(expect.any(Number));
});

test("a hand that the policy could not have played gets no estimate", async () => {
  const { policy } = await createBot("call", KUHN);
  const aivat = new Aivat(KUHN, { policy, valuation: () => 0 });
  expect(aivat.estimate(parseHand(KUHN, "0:crf:Ks|As"), 0)).toBeNull();
});

test("the equilibrium's version stands for the solutions that it plays", () => {
  const probabilities = [KUHN, LEDUC].flatMap((game) =>
    [...solve(game).strategy.table].map((chance) => chance.toFixed(6)),
  );
  const digest = createHash("sha256").update(probabilities.join()).digest("hex").slice(0, 12);
  expect([version(), digest]).toEqual(["solved.1", "e669f025d86c"]);
});
