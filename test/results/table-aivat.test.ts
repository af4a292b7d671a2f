import { expect, test } from "vitest";
import { createBot } from "../../core/bots/create.ts";
import { houseHoldem } from "../../core/poker/holdem.ts";
import { parseHand } from "../../core/poker/notation/state.ts";
import { payoffsOf } from "../../core/poker/payoffs.ts";
import { estimateHand, estimatorsFor } from "../../core/results/luck/estimators.ts";
import { tableAivat } from "../../core/results/luck/table-aivat.ts";
import { arbitraryPolicy } from "../solver/policies.ts";
import { runCli } from "../support/cli.ts";
import { shipped } from "../support/games.ts";
import { scratchFolder } from "../support/scratch.ts";
import { everyHand, oddBettor } from "./exact-sum.ts";

const KUHN = shipped("kuhn.limit.3p");
const TWO_ROUNDS = { ...KUHN, rounds: 2, ranks: 5, boardCards: [0, 1], firstPlayers: [0, 1] };
const GAMES = {
  "three-player Kuhn": KUHN,
  "a game with a board": { ...TWO_ROUNDS, raiseSizes: [1, 2], maxRaises: [1, 1] },
  "a game with side pots, antes and odd chips": {
    ...TWO_ROUNDS,
    betting: "nolimit",
    rules: "house",
    suits: 2,
    ranks: 3,
    stacks: [3, 4, 5],
    antes: [1, 1, 1],
    raiseSizes: [],
    maxRaises: [1, 1],
  },
};

/** By position: the exact means and variances of chips and of each estimator. `known` has a policy or null for each. */
function sumOver(game, played, known) {
  const bots = known.map((policy) => policy && { policy, valuation: () => 0 });
  const estimators = estimatorsFor({ game, adjust: true, bots });
  const sums = {};
  everyHand(game, played, (hand, chance) => {
    const chips = payoffsOf(hand);
    const estimates = estimateHand(estimators, { hand, players: [0, 1, 2], payoffs: chips });
    for (const [name, values] of Object.entries({
      chips,
      aivat: [0, 0, 0].map(() => Number.NaN),
      ...estimates,
    })) {
      sums[name] ??= { means: [0, 0, 0], squares: [0, 0, 0] };
      for (const [position, value] of values.entries()) {
        sums[name].means[position] += chance * value;
        sums[name].squares[position] += chance * value ** 2;
      }
    }
  });
  return sums;
}

const biasOf = ({ chips, aivat }) =>
  Math.max(...chips.means.map((mean, at) => Math.abs(mean - aivat.means[at])));

test.for(
  Object.keys(GAMES).flatMap((name) => [
    [name, [1]],
    [name, [0, 2]],
  ]),
)(
  "in %s, with the players %j known, the mean over every deal and action is exact for everyone",
  ([name, known]) => {
    const game = GAMES[name];
    const played = [0, 1, 2].map((at) =>
      known.includes(at) ? arbitraryPolicy(game, at + 1) : oddBettor(game),
    );
    expect(
      biasOf(
        sumOver(
          game,
          played,
          played.map((policy, at) => (known.includes(at) ? policy : null)),
        ),
      ),
    ).toBeLessThan(1e-9);
  },
);

test("the wrong policy does leave a bias", () => {
  const played = [1, 2, 3].map((seed) => arbitraryPolicy(KUHN, seed));
  expect(biasOf(sumOver(KUHN, played, [arbitraryPolicy(KUHN, 4), null, null]))).toBeGreaterThan(1e-3);
});

test.each([[[0]], [[0, 1, 2]]])(
  "with %j known, an equilibrium's result varies less than by card luck",
  async (known) => {
    const { policy } = await createBot("equilibrium", KUHN);
    const sums = sumOver(
      KUHN,
      [policy, policy, policy],
      [0, 1, 2].map((at) => (known.includes(at) ? policy : null)),
    );
    expect(biasOf(sums)).toBeLessThan(1e-9);
    expect(sums.aivat.squares[0]).toBeLessThan(0.7 * sums.cards.squares[0]);
  },
);

test("where showdowns are sampled, the values sum to zero, and a move that the policy never makes has none", async () => {
  const game = houseHoldem([300, 900, 600], { smallBlind: 5, bigBlind: 10, ante: 1 });
  const { policy } = await createBot("call", game);
  const hand = parseHand(game, "0:r30cc/cr599cc//:AsKd|7c7d|QhJh/2h3h9c/Ts/4d");
  const values = tableAivat(game, policy, hand, 0, payoffsOf(hand));
  expect(values.reduce((sum, value) => sum + value)).toBeCloseTo(0, 6);
  expect(tableAivat(game, policy, hand, 1, payoffsOf(hand))).toBe(null);
});

test("match and score give the same AIVAT figures for three players", async () => {
  const cwd = scratchFolder();
  const play = "match --game kuhn.limit.3p --hands 300 --seed 1 --json --log a.log equilibrium shark random";
  const { stdout } = await runCli(play.split(" "), { cwd });
  const { players } = JSON.parse(stdout);
  expect(players[0].luckAdjusted.estimator).toBe("aivat");
  expect(
    JSON.parse((await runCli(["score", "--adjust", "--json", "a.log"], { cwd })).stdout).players,
  ).toEqual(players);
});
