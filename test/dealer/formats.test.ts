import { expect, test } from "vitest";
import { asPlayer } from "../../core/bots/bot.ts";
import { createBot } from "../../core/bots/create.ts";
import { Dealer } from "../../core/dealer/dealer.ts";
import { seededDeals } from "../../core/dealer/decks.ts";
import { playMatch } from "../../core/dealer/play.ts";
import { matchFormat } from "../../core/formats/match.ts";
import { actionOf, CALL } from "../../core/poker/betting.ts";
import { makeHand } from "../../core/poker/notation/state.ts";
import { quickRandom } from "../../core/poker/quick-random.ts";
import { shipped } from "../support/games.ts";
import { BUY_IN, FULL_TABLE, playEvening } from "../support/merry-go-round.ts";

const HANDS = 60;
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

test("a match is played through a format that changes the stacks and the players at every hand", async () => {
  const { dealer, hands, waits } = await playEvening(HANDS, 1);
  expect([dealer.status, dealer.handsPlayed, hands.length]).toEqual(["finished", HANDS, HANDS]);
  expect(waits).toBeGreaterThan(1);
  expect(new Set(hands.map(({ setup }) => setup.game.players))).toEqual(new Set([2, 3, 4, 5]));
  const stacks = dealer.totals.map(() => BUY_IN);
  for (const [index, { setup, hand, payoffs }] of hands.entries()) {
    expect(setup.players.toSorted()).not.toEqual(hands[index - 1]?.setup.players.toSorted());
    expect(setup.game.stacks).toEqual(setup.players.map((player) => stacks[player]));
    expect([hand.number, hand.hole.length, sum(payoffs)]).toEqual([index, setup.players.length, 0]);
    for (const [position, player] of setup.players.entries()) stacks[player] += payoffs[position];
  }
  // Many players have shared five seats, and each keeps their own result after leaving.
  expect(dealer.totals.length).toBeGreaterThan(HANDS);
  expect(dealer.totals).toEqual(stacks.map((stack) => stack - BUY_IN));
});

test("players hear only of hands that they are dealt into, in that hand's game, and see no hidden card", async () => {
  const told = [];
  const spy = (player, number) => {
    const note = (state, game) => told.push({ number, state: structuredClone(state), game });
    return {
      see: (state) => note(state),
      decide: (state, game) => note(state, game) && player.decide(state, game),
      observe: note,
    };
  };
  const { hands } = await playEvening(20, 2, spy);
  expect(told.length).toBeGreaterThan(200);
  for (const { number, state, game } of told) {
    const { setup, hand } = hands[state.number];
    const { actor, folded, remaining } = state.betting;
    expect(setup.players[state.position]).toBe(number);
    if (game) expect(game).toBe(setup.game);
    const isShown = (position) =>
      position === state.position || (actor === null && remaining > 1 && !folded[position]);
    expect(state.hole).toEqual(hand.hole.map((cards, position) => (isShown(position) ? cards : [])));
  }
});

test("a dealer that resumes at any hand, from its setup, deals and pays it alike", async () => {
  const { hands } = await playEvening(20, 3);
  for (const [handNumber, { setup, hand, payoffs }] of hands.entries()) {
    const dealer = new Dealer({
      format: { players: 0, nextSetup: () => "end" },
      deal: seededDeals(FULL_TABLE, 3),
      resume: { handNumber, totals: [], setup },
    });
    for (const move of hand.betting.moves) dealer.act(actionOf(setup.game, move));
    expect(makeHand(setup.game, dealer.hand)).toBe(makeHand(setup.game, hand));
    expect(dealer.finishHand()).toEqual(payoffs);
    expect(() => dealer.finishHand()).toThrow("No hand is in play.");
  }
});

test("a shark keeps its notes on a player wherever they sit, and has none on a newcomer in their seat", async () => {
  const game = shipped("holdem.nolimit.3p");
  const shark = await createBot("shark", game);
  const lineups = [
    [0, 1, 2],
    [2, 1, 0],
    [0, 3, 2],
  ];
  const format = {
    players: 4,
    nextSetup: (number) => (number < 3 ? { game, seats: [0, 1, 2], players: lineups[number] } : "end"),
  };
  const caller = { decide: () => CALL };
  const watcher = { ...asPlayer(shark, () => quickRandom(1)), ...caller };
  const known = [];
  await playMatch(new Dealer({ format, deal: seededDeals(game, 1) }), [watcher, caller, caller, caller], {
    onHand: () => void known.push([...shark.memory.keys()].sort()),
  });
  expect(known).toEqual([
    [1, 2],
    [1, 2],
    [1, 2, 3],
  ]);
});

test("an ACPC match moves the button on by one seat, and makes each of its few setups once", () => {
  const game = shipped("kuhn.limit.3p");
  const setups = (format) => [0, 1, 2, 3, 4].map((number) => format.nextSetup(number));
  const moving = setups(matchFormat(game, 4));
  expect(moving.map((setup) => setup.players?.join("") ?? setup)).toEqual([
    "012",
    "120",
    "201",
    "012",
    "end",
  ]);
  expect(moving[3]).toBe(moving[0]);
  expect(moving[1].game).toBe(game);
  expect(new Set(setups(matchFormat(game, 5, { fixedPositions: true })))).toEqual(new Set([moving[0]]));
});
