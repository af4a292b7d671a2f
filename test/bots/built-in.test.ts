import * as fc from "fast-check";
import { expect, test, vi } from "vitest";
import { createBot } from "../../core/bots/create.ts";
import { GameCache } from "../../core/bots/game-cache.ts";
import { BUILT_IN_BOTS } from "../../core/bots/list.ts";
import { drawAction } from "../../core/bots/policy-bot.ts";
import { whyIllegal } from "../../core/poker/betting.ts";
import { matchStateOf } from "../../core/poker/hand.ts";
import { holdingsOf } from "../../core/poker/holdings.ts";
import { makeAction } from "../../core/poker/notation/action.ts";
import { makeMatchState } from "../../core/poker/notation/state.ts";
import { quickRandom } from "../../core/poker/quick-random.ts";
import { seededRandom } from "../../core/poker/random.ts";
import { SHIPPED_GAMES } from "../../core/poker/shipped-games.ts";
import { extentOf } from "../../core/solver/exact/size.ts";
import { KUHN } from "../solver/games.ts";
import { anyGame, HEADS_UP, randomPlay } from "../support/games.ts";
import { answers, shareOf } from "./tables.ts";

const tinyGame = anyGame
  .map((game) => ({
    ...game,
    players: 2,
    stacks: game.stacks.slice(0, 2).map((stack) => 1 + (stack % 5)),
    blinds: game.blinds.slice(0, 2).map((blind) => blind % 2),
    firstPlayers: game.firstPlayers.map((position) => position % 2),
    suits: 2,
    ranks: 3,
    holeCards: 1 + (game.holeCards % 2),
    boardCards: game.boardCards.map((cards, round) => (round < 2 ? cards % 2 : 0)),
  }))
  .filter((game) => extentOf(game).size < 1500);

/** These play only hold'em, and have tests of their own. */
const TRAINED = ["pro", "blueprint"];

test.each(BUILT_IN_BOTS.map(({ name }) => name).filter((name) => !TRAINED.includes(name)))(
  "%s gives only legal actions, and changes no state",
  async (name) => {
    const games = name === "equilibrium" ? tinyGame : anyGame;
    const property = fc.property(games, fc.nat(), async (game, seed) => {
      const bot = await createBot(name, game);
      const random = seededRandom(seed);
      for (const played of [seed, seed + 1]) {
        for (const hand of randomPlay(game, played)) {
          const state = matchStateOf(game, hand, hand.betting.actor ?? 0);
          const line = makeMatchState(game, state);
          if (hand.betting.actor === null) bot.observe?.(game, state);
          else expect(whyIllegal(game, hand.betting, bot.decide(game, state, random))).toBeNull();
          expect(makeMatchState(game, state)).toBe(line);
        }
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  },
);

test("equilibrium is offered for the shipped Kuhn and Leduc games alone, pro for heads-up hold'em, blueprint for that and all no-limit, and the others for all", () => {
  const refused = SHIPPED_GAMES.flatMap(({ name, game }) =>
    BUILT_IN_BOTS.filter((bot) => bot.refusal(game) !== null).map((bot) => `${bot.name} ${name}`),
  );
  const expected = SHIPPED_GAMES.flatMap(({ name }) =>
    [
      ...(/^holdem.*2p/.test(name) ? [] : name.startsWith("holdem.nolimit") ? ["pro"] : TRAINED),
      ...(/kuhn|leduc/.test(name) ? [] : ["equilibrium"]),
    ].map((bot) => `${bot} ${name}`),
  );
  expect(refused).toEqual(expected);
});

test("an unknown name and a refused game are errors that say why", async () => {
  await expect(createBot("constructor", KUHN)).rejects.toThrow(
    '"constructor" is not a built-in bot. The built-in bots are shark, pro, blueprint, equilibrium, random, call, raise, fold.',
  );
  await expect(createBot("equilibrium", HEADS_UP)).rejects.toThrow(
    /equilibrium bot cannot play.*too large to solve/,
  );
});

test.each(BUILT_IN_BOTS)("$name has what its definition promises", async ({ name, adapts, coaches }) => {
  const { observe, memory, policy, valuation } = await createBot(
    name,
    TRAINED.includes(name) ? HEADS_UP : KUHN,
  );
  expect([observe !== undefined, memory !== undefined]).toEqual([adapts === true, adapts === true]);
  if (coaches) expect([policy, valuation]).not.toContain(undefined);
});

test.each(["equilibrium", "call", "raise", "fold"])(
  "the policy of %s is legal, sums to 1, is the same for a range as for a holding, and is what it plays",
  async (name) => {
    const games = name === "equilibrium" ? tinyGame : anyGame.filter((game) => game.holeCards < 3);
    const property = fc.property(games, fc.nat(), async (game, seed) => {
      const { policy, decide } = await createBot(name, game);
      const holdings = holdingsOf(game);
      for (const hand of randomPlay(game, seed)) {
        if (hand.betting.actor === null) continue;
        const state = matchStateOf(game, hand, hand.betting.actor);
        const { actions, probabilities } = policy.rangeChoices(state);
        expect(actions.map((action) => whyIllegal(game, state.betting, action))).toEqual(
          actions.map(() => null),
        );
        expect(new Set(actions.map(makeAction)).size).toBe(actions.length);
        const possible = holdings.cards.filter((hole) => !hole.some((card) => state.board.includes(card)));
        for (const hole of [...possible.slice(-15), state.hole[state.position]]) {
          const choices = policy.choices(state, hole);
          const holding = holdings.indexOf(hole);
          expect(choices).toEqual(
            actions.map((action, at) => ({ action, probability: probabilities[at][holding] })),
          );
          expect(choices.reduce((sum, { probability }) => sum + probability, 0)).toBeCloseTo(1, 9);
        }
        const own = policy.choices(state, state.hole[state.position]);
        expect(decide(game, state, quickRandom(seed))).toEqual(drawAction(own, quickRandom(seed)));
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 20 });
  },
);

test("an action of probability 0 is never drawn, even if the others sum to a little under 1", () => {
  const choices = [0, 0.5, 0.4999, 0].map((probability, action) => ({ action, probability }));
  expect([0, 2 ** 31 - 1, 2 ** 31, -1].map((word) => drawAction(choices, { next: () => word }))).toEqual([
    1, 1, 2, 2,
  ]);
});

test("equilibrium mixes its actions as its strategy says", async () => {
  const bot = await createBot("equilibrium", KUHN);
  expect(shareOf("r", answers(KUHN, bot, "1:0:c:|Qs", 2000))).toBeCloseTo(1 / 3, 1);
  expect(shareOf("c", answers(KUHN, bot, "1:0:r:|As"))).toBe(1);
});

test("the cache shares a value between equal games, and drops the one least recently used", () => {
  const cache = new GameCache();
  const make = vi.fn(() => ({}));
  const withBlind = (blind) => cache.get({ ...KUHN, blinds: [blind, 1] }, make);
  const [used, unused] = [withBlind(0), withBlind(1)];
  for (let blind = 2; blind < 40; blind++) {
    withBlind(blind);
    expect(withBlind(0)).toBe(used);
  }
  expect(make).toHaveBeenCalledTimes(40);
  expect(withBlind(1)).not.toBe(unused);
});
