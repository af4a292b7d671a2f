import * as fc from "fast-check";
import { expect, test } from "vitest";
import { createBot, strategyVersionOf } from "../../core/bots/create.ts";
import { coachesFor, findBuiltInBot, seatFillerFor } from "../../core/bots/list.ts";
import { potRaise } from "../../core/poker/bet-sizes.ts";
import {
  applyAction,
  CALL,
  legalActions,
  nearestLegal,
  raiseTo,
  startBetting,
  whyIllegal,
} from "../../core/poker/betting.ts";
import { parseCards } from "../../core/poker/cards.ts";
import { shuffler } from "../../core/poker/deal.ts";
import { matchStateOf } from "../../core/poker/hand.ts";
import { houseHoldem, noLimitHoldem } from "../../core/poker/holdem.ts";
import { holdingsOf } from "../../core/poker/holdings.ts";
import { makeAction } from "../../core/poker/notation/action.ts";
import { parseMatchState } from "../../core/poker/notation/state.ts";
import { seededRandom } from "../../core/poker/random.ts";
import { rankCards } from "../../core/poker/ranking.ts";
import { rangeAfter, removeCards, weightOf } from "../../core/solver/cards/range.ts";
import { LivePolicy } from "../../core/solver/live/policy.ts";
import { expectSoundPolicy } from "../solver/policies.ts";
import { HEADS_UP, shipped } from "../support/games.ts";

const LIMIT = shipped("holdem.limit.2p.reverse_blinds");
/** A search of one iteration is as blind as one can be, so what holds for it holds by design. */
const HASTY = { visits: 0, leastIterations: 1, mostIterations: 1 };

const blueprintOf = async (game) => (await createBot("blueprint", game)).policy;
const POLICIES = {
  blueprint: blueprintOf,
  pro: async (game) => new LivePolicy(game, await blueprintOf(game), HASTY),
};

/** Calls, and raises by these parts of the pot: mostly small, so that hands reach the river. */
const anyBets = fc.array(
  fc.oneof(
    { arbitrary: fc.constant(null), weight: 5 },
    fc.constant(0),
    fc.double({ min: 0, max: 1.2, noNaN: true }),
    fc.constantFrom(5, 40, 1000),
  ),
  { minLength: 12, maxLength: 12 },
);

function* turnsOf(game, seed, bets) {
  const hand = { number: 0, betting: startBetting(game), ...shuffler(game)(seededRandom(seed)) };
  for (let move = 0; hand.betting.actor !== null; move++) {
    yield matchStateOf(game, hand, hand.betting.actor);
    const raise =
      (bets[move] ?? null) === null ? CALL : raiseTo(game, potRaise(game, hand.betting, bets[move]));
    applyAction(game, hand.betting, nearestLegal(game, hand.betting, raise));
  }
}

test.each([
  ["blueprint", "no-limit", HEADS_UP, 100],
  ["blueprint", "limit", LIMIT, 30],
  ["pro", "no-limit", HEADS_UP, 5],
  ["pro", "limit", LIMIT, 2],
])(
  "%s in %s is sound at any state, with any bets, and never folds the nuts on the river",
  async (name, _, game, numRuns) => {
    const policy = await POLICIES[name](game);
    let riverBets = 0;
    const property = fc.property(fc.nat(), anyBets, (seed, bets) => {
      for (const state of turnsOf(game, seed, bets)) {
        expectSoundPolicy(game, policy, state);
        if (state.board.length < 5 || !legalActions(game, state.betting).fold) continue;
        riverBets++;
        const holes = holdingsOf(game).cards.filter(
          (hole) => !hole.some((card) => state.board.includes(card)),
        );
        const nuts = holes.reduce((best, hole) =>
          rankCards(hole, state.board) > rankCards(best, state.board) ? hole : best,
        );
        expect(policy.choices(state, nuts)[0]).toEqual({ action: { type: "fold" }, probability: 0 });
      }
    });
    const toTheRiver = [7, [null, null, null, null, null, null, 0.7, 3, 1000]];
    await fc.assert(property, { seed: 1, numRuns, examples: [toTheRiver] });
    expect(riverBets).toBeGreaterThan(0);
  },
);

const chancesAt = (policy, line) => {
  const state = parseMatchState(HEADS_UP, `MATCHSTATE:${line}`);
  const choices = policy.choices(state, state.hole[state.position]);
  return Object.fromEntries(choices.map(({ action, probability }) => [makeAction(action), probability]));
};

test.each(Object.keys(POLICIES))(
  "%s does not fold a hand that only its own card keeps from being beaten",
  async (name) => {
    // The straight flush needs the nine of hearts.
    expect(chancesAt(await POLICIES[name](HEADS_UP), "0:0:cc/cc/cc/cr20000:Ah9h|/7h8hJh/2c/3d").f).toBe(0);
  },
);

test("blueprint calls an all-in with aces, and folds seven-two to it", async () => {
  const policy = await blueprintOf(HEADS_UP);
  expect(chancesAt(policy, "0:0:r20000:AsAh|").c).toBeGreaterThan(0.98);
  expect(chancesAt(policy, "0:0:r20000:7s2h|").f).toBeGreaterThan(0.98);
});

test("blueprint follows a table whose players and stacks change, and has one version for all such tables", async () => {
  const blinds = { smallBlind: 50, bigBlind: 100 };
  const tables = [
    houseHoldem([10_000, 10_000], blinds),
    houseHoldem([2500, 90, 31_000, 800, 10_000, 7000, 100, 4000, 650, 12_000], { ...blinds, ante: 10 }),
    shipped("holdem.nolimit.6p"),
  ];
  const bot = await createBot("blueprint", HEADS_UP);
  const random = seededRandom(1);
  for (const game of [...tables, HEADS_UP]) {
    for (const state of turnsOf(game, 1, [null, 0.5, null, 3])) {
      expect(whyIllegal(game, state.betting, bot.decide(game, state, random))).toBeNull();
    }
  }
  const versionAt = (game) => strategyVersionOf(findBuiltInBot("blueprint").recipe, game);
  expect(new Set(await Promise.all([...tables, HEADS_UP].map(versionAt))).size).toBe(2);
  expect([tables[1], LIMIT, shipped("holdem.limit.3p")].map(seatFillerFor)).toEqual([
    "blueprint",
    "blueprint",
    "shark",
  ]);
  expect(tables.flatMap(coachesFor)).toEqual([]);
});

test("six-handed, blueprint opens more hands from each later seat, and calls an all-in with kings but not king-jack", async () => {
  const game = noLimitHoldem(6, { smallBlind: 50, bigBlind: 100, stack: 10_000 });
  const policy = await blueprintOf(game);
  const stateAt = (line) => parseMatchState(game, `MATCHSTATE:${line}`);
  const opened = ["2:0::||AsKs|||", "3:0:f:|||AsKs||", "4:0:ff:||||AsKs|", "5:0:fff:|||||AsKs"].map(
    (line) => 1 - weightOf(policy.rangeChoices(stateAt(line)).probabilities[0]) / 1326,
  );
  expect(opened).toEqual(opened.toSorted());
  expect([opened[0] > 0.12, opened[3] < 0.55]).toEqual([true, true]);
  const folds = (hole) =>
    policy.choices(stateAt(`1:0:r10000ffff:|${hole}||||`), parseCards(hole))[0].probability;
  expect([folds("KsKh"), folds("KsJh")]).toEqual([0, 1]);
});

test("pro answers the price of the real bet, and the same whatever it was asked before", async () => {
  const blueprint = await blueprintOf(HEADS_UP);
  const effort = { visits: 0, leastIterations: 60, mostIterations: 60 };
  // Only the river is searched in earnest: the turn is played out in a pot that leaves it few bets.
  const facing = (bet) => `0:0:r300r900c/r2700r8100c/cc/cr${bet}:9s9c|/Kd7h2s/4c/Qd`;
  const [used, fresh] = [0, 1].map(() => new LivePolicy(HEADS_UP, blueprint, effort));
  const shareFolded = (bet) => {
    const state = parseMatchState(HEADS_UP, `MATCHSTATE:${facing(bet)}`);
    const range = removeCards(HEADS_UP, used.follow(state, 0).ranges[0], state.board);
    return weightOf(rangeAfter(range, used.rangeChoices(state).probabilities[0])) / weightOf(range);
  };
  // A bluff of 100 into 16,200 pays if it wins 0.6% of the time, and one of 10,900 if it wins 40%.
  expect(shareFolded(8200)).toBeLessThan(0.05);
  expect(shareFolded(19_000)).toBeGreaterThan(0.15);
  expect(chancesAt(used, facing(19_000))).toEqual(chancesAt(fresh, facing(19_000)));
});

test("pro's version names its blueprint's, and the two games' differ", async () => {
  const versionOf = (name, game) => strategyVersionOf(findBuiltInBot(name).recipe, game);
  const version = await versionOf("blueprint", HEADS_UP);
  expect(version).toMatch(/^[\da-f]{12}$/);
  expect(await versionOf("pro", HEADS_UP)).toMatch(new RegExp(`^${version}\\.\\d+$`));
  expect(await versionOf("blueprint", LIMIT)).not.toBe(version);
  expect(await versionOf("shark", LIMIT)).toBeNull();
});
