import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { createBot } from "../../core/bots/create.ts";
import { gradeOf } from "../../core/coach/grades.ts";
import { cellOf, unpackGrid } from "../../core/coach/hand-grid.ts";
import { bettingAfter, rewindBetting } from "../../core/poker/betting.ts";
import { parseCards } from "../../core/poker/cards.ts";
import { boardSize } from "../../core/poker/game.ts";
import { makeAction, makeBetting, parseBetting } from "../../core/poker/notation/action.ts";
import { parseHand } from "../../core/poker/notation/state.ts";
import { payoffsOf } from "../../core/poker/payoffs.ts";
import { everyAction } from "../../core/solver/exact/actions.ts";
import { everyHand, oddBettor } from "../results/exact-sum.ts";
import { KUHN, KUHN_3P, LEDUC } from "../solver/games.ts";
import { HEADS_UP, shipped } from "../support/games.ts";

// The built modules run several times faster than those that Vitest has transformed.
const built = (path) => createRequire(import.meta.url)(`#built/core/${path}.js`);
const { adviseOn, opinionOn } = built("coach/coach");

const LIMIT = shipped("holdem.limit.2p.reverse_blinds");
const judges = new Map();

async function judgeOf(game) {
  if (!judges.has(game))
    judges.set(game, await createBot(game.holeCards === 1 ? "equilibrium" : "blueprint", game));
  return judges.get(game);
}

/** The advice on the last move of a hand, or on the one given. */
async function advise(game, text, move = undefined) {
  const hand = parseHand(game, `0:${text}`);
  return adviseOn(game, await judgeOf(game), hand, move ?? hand.betting.moves.length - 1);
}

/** What a position knows when it makes a move. */
const viewOf = (game, { betting, hole, board }, move) => {
  const { position, round } = betting.moves[move];
  return [
    makeBetting(game, rewindBetting(game, betting, move)),
    hole[position],
    board.slice(0, boardSize(game, round)),
  ].join(":");
};

const against = async (game, position, policy) => {
  const { policy: equilibrium } = await judgeOf(game);
  return game.blinds.map((_, each) => (each === position ? policy : equilibrium));
};

describe.each([
  ["Kuhn", KUHN],
  ["Leduc", LEDUC],
  ["Kuhn for three", KUHN_3P],
])("in %s", (_, game) => {
  test("values equal those found backwards from a list of every finished hand", async () => {
    const judge = await judgeOf(game);
    const position = game.players - 1;
    // Each action counts in full, so a hand's chance is that of its cards and of the others' play.
    const anything = {
      choices: ({ betting }) =>
        Array.from(everyAction(game, betting), (action) => ({ action, probability: 1 })),
    };
    const hands = [];
    everyHand(game, await against(game, position, anything), (hand, chance) => {
      const own = [...hand.betting.moves.keys()].filter(
        (move) => hand.betting.moves[move].position === position,
      );
      const path = own.map((move) => ({
        move,
        view: viewOf(game, hand, move),
        action: hand.betting.moves[move].type[0],
      }));
      hands.push({ hand, chance, path, payoff: payoffsOf(hand)[position] });
    });
    const groupBy = (items, keyOf) =>
      [...new Set(items.map(keyOf))].map((key) => [key, items.filter((item) => keyOf(item) === key)]);
    let checked = 0;
    function bestSum(items, depth) {
      let sum = 0;
      for (const [view, alike] of groupBy(items, ({ path }) => path[depth]?.view)) {
        if (view === undefined) {
          for (const { chance, payoff } of alike) sum += chance * payoff;
          continue;
        }
        const sums = Object.fromEntries(
          groupBy(alike, ({ path }) => path[depth].action).map(([action, taking]) => [
            action,
            bestSum(taking, depth + 1),
          ]),
        );
        sum += Math.max(...Object.values(sums));
        const calling = alike.filter(({ path }) => path.slice(depth).every(({ action }) => action === "c"));
        const reach = calling.reduce((total, { chance }) => total + chance, 0);
        for (const { action, value } of adviseOn(game, judge, alike[0].hand, alike[0].path[depth].move)
          .choices)
          expect([view, action, value]).toEqual([view, action, expect.closeTo(sums[action] / reach, 5)]);
        checked++;
      }
      return sum;
    }
    bestSum(hands, 0);
    expect(checked).toBeGreaterThanOrEqual(6);
  });
});

test.each([
  ["Kuhn", 0, KUHN, -1 / 18],
  ["Kuhn", 1, KUHN, 1 / 18],
  ["Leduc", 0, LEDUC, -0.0856064],
  ["Leduc", 1, LEDUC, 0.0856064],
])(
  "in %s, position %i's mean cost is what it loses to the equilibrium",
  async (_, position, game, gameValue) => {
    const judge = await judgeOf(game);
    const costs = new Map();
    let [won, cost] = [0, 0];
    everyHand(game, await against(game, position, oddBettor(game)), (hand, chance) => {
      won += chance * payoffsOf(hand)[position];
      for (const [move, made] of hand.betting.moves.entries()) {
        if (made.position !== position) continue;
        const key = viewOf(game, hand, move) + made.type;
        if (!costs.has(key)) costs.set(key, adviseOn(game, judge, hand, move).cost ?? 0);
        cost += chance * costs.get(key);
      }
    });
    expect(cost).toBeGreaterThan(0.05);
    expect(cost).toBeCloseTo(gameValue - won, 3);
  },
);

test("folding an ace in Leduc is a blunder, and a rare action that costs nothing is fine", async () => {
  expect(await advise(LEDUC, "rf:|As")).toMatchObject({ grade: "blunder" });
  const bluff = await advise(KUHN, "cr:|Qs");
  expect(bluff).toMatchObject({ grade: "fine", cost: expect.closeTo(0, 3) });
  expect(bluff.choices[1].probability).toBeLessThan(0.4);
});

test.each([
  ["folding the nuts on the river", HEADS_UP, "r300c/cc/cc/cr900f:AhKh|/Qh7h2c/3d/9h"],
  ["the same in limit", LIMIT, "rc/cc/cc/crf:AhKh|/Qh7h2c/3d/9h"],
  ["calling a shove with seven-two", HEADS_UP, "r20000c///:7s2h|AsAh/3c4d9h/Ts/Jd"],
  ["folding aces", HEADS_UP, "f:|AsAh"],
  ["folding top set on the flop", HEADS_UP, "r300c/cr900f:QsQd|/Qh7h2c"],
])("%s is a blunder", async (_, game, text) => {
  expect(await advise(game, text)).toMatchObject({ grade: "blunder" });
});

test.each(["r2000f:Kc9d|", "r5000f:AcJd|", "r15000f:Ac8d|"])(
  "the ordinary fold %s, to a raise that the strategy lacks, is fine",
  async (text) => {
    expect(await advise(HEADS_UP, text)).toMatchObject({ grade: "fine", strayed: true });
  },
);

const percentsOf = ({ choices }) =>
  Object.fromEntries(choices.map(({ action, probability }) => [action, Math.round(100 * probability)]));
const valueIn = ({ choices }, text) => choices.find(({ action }) => action === text).value;

test.each([
  ["aces bet a third of the pot", "r300c/cr498:|AsAd/Kh7c2d", "r498", 92],
  ["queens four-bet", "r250r1000r2500:|QsQd", "r2500", 77],
  ["98 suited folds to that", "r250r1000r2500f:9c8c|", "f", 34],
  ["J6 folds on A5A", "r200c/cr600f:Jc6c|/As5cAh", "f", 100],
  ["85 folds to a check-raise on T23", "r200c/cr600r1500f:|5d8c/Th2s3d", "f", 100],
  ["ace-queen bets the pot on KKK", "r300r900r2700c/r8100:AcQd|/KhKsKd", "r8100", 25],
  ["87 folds to that", "r300r900r2700c/r8100f:|8h7h/KhKsKd", "f", 85],
  ["queens open to 2.5 big blinds, between the strategy's sizes", "r250:|QsQd", "r250", 85],
  ["aces bet two thirds of the pot", "r300c/cr700:|AsAd/Kh7c2d", "r700", 100],
])("what the strategy often does is fine and costs nothing: %s", async (_, text, action, percent) => {
  const advice = await advise(HEADS_UP, text);
  expect([advice.grade, advice.cost, percentsOf(advice)[action]]).toEqual(["fine", 0, percent]);
});

test("a river call that the bot often makes is fine, though the coach's search would fold", async () => {
  const text = "r200c/cc/cc/cr400c:2h2d|5sTs/4cAcJc/8s/Qh";
  const advice = await advise(HEADS_UP, text);
  expect(percentsOf(advice).c).toBeLessThan(10);
  expect(advice).toMatchObject({ grade: "fine", cost: 0 });
  expect(advice.botProbability).toBeGreaterThanOrEqual(0.1);
});

test("a cost is measured against the strategy's usual play, and not against a raise that it shuns", async () => {
  const advice = await advise(HEADS_UP, "r200c/cr600r1500c/:|5d8c/Th2s3d/Ks");
  expect(percentsOf(advice)).toMatchObject({ f: 100, r3750: 0 });
  expect(valueIn(advice, "r3750")).toBeGreaterThan(valueIn(advice, "f"));
  expect(advice.cost).toBeCloseTo(valueIn(advice, "f") - valueIn(advice, "c"), 4);
});

test.each([
  ["ace-king, for 33 pots on K72", "r300c/cr20000:|AsKd/Kh7c2d"],
  ["aces, there", "r300c/cr20000:|AsAd/Kh7c2d"],
  ["a weak king, for 10 pots there", "r300c/cr6300:|Ks3d/Kh7c2d"],
  ["aces, as an opening raise", "r20000:|AsAd"],
  ["top pair, on the turn", "r300c/cc/r20000:AsKd|/Kh7c2d/9s"],
])(
  "a huge raise that gains only from the strategy's loose calls is a mistake or worse: %s",
  async (_, text) => {
    const advice = await advise(HEADS_UP, text);
    expect(["mistake", "blunder"]).toContain(advice.grade);
    expect(advice.choices.at(-1).value).toBeLessThan(
      advice.choices.find(({ action }) => action === "c").value,
    );
  },
);

test.each([
  "r200c/cr600r1500:Jc6c|/As5cAh",
  "r200c/cr600r1500r3750:|5d8c/Th2s3d",
  "r300c/cr6300:|KsQd/Kh7c2d",
])("the raise %s, which gains only from the strategy's leaks, is not called fine", async (text) => {
  const { grade, cost, exploits } = await advise(HEADS_UP, text);
  expect([grade, cost, exploits]).toEqual([undefined, undefined, true]);
});

test.each([
  ["calling 200 big blinds with J4", "r20000c///:Js4h|AsAh/3c4d9h/Ts/Jd", "blunder"],
  ["the same after an opening raise", "r300r20000c///:AsAh|Js4h/3c4d9h/Ts/Jd", "blunder"],
  ["the same on the flop", "r300c/r20000c//:AsAh|Js4h/3cKd9h/Ts/Jd", "blunder"],
  ["calling 50 big blinds with 72", "r5000c/:7s2h|/3c4d9h", "blunder"],
  ["folding aces to 50 big blinds", "r5000f:AsAd|", "blunder"],
  [
    "but not calling an all-in with ace-ten, which beats a loose player",
    "r20000c///:AsTh|KsKh/3c4d9h/Ts/Jd",
    undefined,
  ],
])("what loses against any plausible range has a grade: %s", async (_, text, grade) => {
  const advice = await advise(HEADS_UP, text);
  expect([advice.grade, advice.strayed]).toEqual([grade, true]);
});

test("sizes that differ by a chip are listed once, in a review and in Explore", async () => {
  const judge = await judgeOf(HEADS_UP);
  const hand = parseHand(HEADS_UP, "0:r250c/r450r1350:KsQd|/Kh7c2d");
  const situation = { ...hand, hole: hand.hole[hand.betting.actor] };
  const sizesIn = (actions) => actions.filter((action) => ["r3375", "r3376"].includes(action));
  expect(sizesIn(judge.policy.rangeChoices(hand).actions.map(makeAction))).toHaveLength(2);
  for (const { choices } of [
    opinionOn(HEADS_UP, judge, situation),
    opinionOn(HEADS_UP, judge, { ...situation, hole: [] }),
    await advise(HEADS_UP, "r250c/r450r1350f:KsQd|/Kh7c2d"),
  ]) {
    expect(sizesIn(choices.map(({ action }) => action))).toHaveLength(1);
    expect(choices.reduce((sum, { probability }) => sum + probability, 0)).toBeCloseTo(1, 6);
  }
});

test("a fold is worth what was put in, and a call with the nuts the whole pot", async () => {
  const { choices } = await advise(HEADS_UP, "r300c/cc/cc/cr900f:AhKh|/Qh7h2c/3d/9h");
  expect(choices.slice(0, 2).map(({ value }) => value)).toEqual([
    expect.closeTo(-300, 1),
    expect.closeTo(900, 1),
  ]);
});

test("a review uses neither the opponent's cards nor later boards", async () => {
  const betting = "r250c/cr400c/r3000r9000c/cc";
  for (const [move, later] of [
    [1, "5s5d/8s9sTc/Jc/Ac"],
    [4, "KsKd/Qh7h2c/Ah/Th"],
    [7, "6c6d/Qh7h2c/3d/2d"],
  ]) {
    const [real, swapped] = [
      await advise(HEADS_UP, `${betting}:QsJd|AsAd/Qh7h2c/3d/9h`, move),
      await advise(HEADS_UP, `${betting}:QsJd|${later}`, move),
    ];
    expect(swapped).toEqual(real);
    expect(real.choices[0].value).toBeDefined();
  }
});

test("the grids show what a raise says of the opponent, and how each hand answers it", async () => {
  const betting = bettingAfter(HEADS_UP, parseBetting(HEADS_UP, "r300"), { type: "raise", to: 900 });
  const { choices, grids } = opinionOn(HEADS_UP, await judgeOf(HEADS_UP), { betting, board: [], hole: [] });
  const at = (grid, cards) => unpackGrid(grid)[cellOf(parseCards(cards))];
  expect(at(grids.range, "KsKh")).toBeGreaterThan(at(grids.range, "7s2h") + 50);
  expect([at(grids.fold, "AsAh"), at(grids.fold, "7s2h") > 90]).toEqual([0, true]);
  expect(choices.reduce((sum, { probability }) => sum + probability, 0)).toBeCloseTo(1, 6);
  expect(choices[0]).toEqual({ action: makeAction({ type: "fold" }), probability: expect.any(Number) });
  expect(["AsAh", "AsKs", "AsKh", "2s2h"].map((cards) => cellOf(parseCards(cards)))).toEqual([0, 1, 13, 168]);
});

const costOf = (chips, margin) => ({ chips, least: chips - margin, most: chips + margin });

test.each([
  [29, 0, "fine"],
  [30, 0, "inaccuracy"],
  [100, 0, "mistake"],
  [110, 20, "inaccuracy"],
  [250, 0, "blunder"],
  [20, 200, "fine"],
  [90, 80, null],
  [200, 150, "inaccuracy"],
])("a cost of %i ± %i in a pot of 1,000 is graded %s", (chips, margin, grade) => {
  expect(gradeOf(HEADS_UP, parseBetting(HEADS_UP, "r500c/"), [costOf(chips, margin)])).toBe(grade);
});

test.each([
  [[400, 120, 900], "blunder"],
  [[400, 40, 900], "mistake"],
  [[120, 400, 900], "mistake"],
  [[400, -10, 900], null],
])("costs of %j against three ranges, the likeliest first, are graded %s", (costs, grade) => {
  const exact = costs.map((chips) => costOf(chips, 0));
  expect(gradeOf(HEADS_UP, parseBetting(HEADS_UP, "r500c/"), exact)).toBe(grade);
});
