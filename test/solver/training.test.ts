import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { parseCards } from "../../core/poker/cards.ts";
import { matchStateOf } from "../../core/poker/hand.ts";
import { holdingsOf } from "../../core/poker/holdings.ts";
import { parseGame } from "../../core/poker/notation/definition.ts";
import { parseMatchState } from "../../core/poker/notation/state.ts";
import { distinctSets } from "../../core/solver/buckets/suits.ts";
import { readStrategy } from "../../core/solver/files/strategy.ts";
import { writeTrained } from "../../core/solver/trained/file.ts";
import { groupCards } from "../../core/solver/training/group-cards.ts";
import { planMemory } from "../../core/solver/training/memory.ts";
import { recipeFor } from "../../core/solver/training/recipe.ts";
import { Trainer } from "../../core/solver/training/trainer.ts";
import { ThreadPool } from "../../core/threads/pool.ts";
import { assessPolicy } from "../support/assess-policy.ts";
import { anyGame, HEADS_UP, randomPlay } from "../support/games.ts";
import { scratchFolder } from "../support/scratch.ts";
import { KUHN, KUHN_3P, LEDUC, noLimit, ODD_GAMES } from "./games.ts";
import { expectSoundPolicy } from "./policies.ts";

const crew = { pool: new ThreadPool("#built/core/solver/training/tasks.js"), threads: 1 };
const NEVER = new AbortController().signal;
afterAll(() => crew.pool.close());

async function startTraining(game) {
  const recipe = recipeFor(game);
  return Trainer.start(game, recipe, await groupCards(game, recipe.rounds, crew, NEVER).groups, crew);
}

async function written(trainer, boards = 5) {
  const path = join(scratchFolder(), "trained.strategy");
  await writeTrained(path, await trainer.finish(boards, NEVER));
  return path;
}

async function train(game, iterations) {
  const trainer = await startTraining(game);
  await trainer.learn(iterations, NEVER);
  return readStrategy(await written(trainer)).at(game);
}

test.each([["Kuhn", KUHN], ["Leduc", LEDUC], ...ODD_GAMES.filter(([, { players }]) => players === 2)])(
  "%s: the trained file's exact exploitability is under a hundredth of a chip",
  async (_, game) => {
    const { policy } = await train(game, 1000);
    expect(assessPolicy(game, policy).exploitability).toBeLessThan(0.01);
  },
);

test("in a game that needs buckets, sampled boards lead towards an equilibrium", async () => {
  const game = { ...LEDUC, ranks: 9, boardCards: [0, 2], maxRaises: [1, 1] };
  expect(recipeFor(game).rounds.map(({ kind }) => kind)).toEqual(["suits", "strength"]);
  const [blind, trained] = [await train(game, 1), await train(game, 20_000)];
  expect(assessPolicy(game, blind.policy).exploitability).toBeGreaterThan(0.4);
  expect(assessPolicy(game, trained.policy).exploitability).toBeLessThan(0.05);
});

test("the table of values holds what each holding wins", async () => {
  const { valuation } = await train(LEDUC, 1000);
  const start = parseMatchState(LEDUC, "MATCHSTATE:0:0::As|");
  const values = holdingsOf(LEDUC).cards.map((hole) => valuation(start, 0, hole));
  expect(values.reduce((sum, value) => sum + value) / values.length).toBeCloseTo(-0.0856, 1);
  expect(valuation(start, 0, parseCards("As"))).toBeGreaterThan(0.5);
  // A pair calls the last raise, and wins all that the other has put in.
  const facingRaise = parseMatchState(LEDUC, "MATCHSTATE:0:0:cc/rr:As|/Ah");
  expect(valuation(facingRaise, 0, parseCards("As"))).toBeCloseTo(9, 0);
});

test("a run that is resumed from a checkpoint writes the same file as one that never stopped", async () => {
  const game = {
    ...LEDUC,
    ranks: 7,
    boardCards: [0, 2, 1],
    rounds: 3,
    raiseSizes: [2, 2, 4],
    maxRaises: [1, 1, 1],
    firstPlayers: [0, 0, 0],
    suits: 3,
  };
  expect(recipeFor(game).rounds.map(({ kind }) => kind)).toEqual(["suits", "prospects", "strength"]);
  const checkpoint = join(scratchFolder(), "run.checkpoint");
  const steady = await startTraining(game);
  await steady.learn(40, NEVER);
  await steady.checkpoint(checkpoint);
  const resumed = Trainer.resume(game, checkpoint, crew);
  const bodies = [];
  for (const trainer of [steady, resumed]) {
    await trainer.learn(80, NEVER);
    expect(trainer.description.training.iterations).toBe(80);
    const file = readFileSync(await written(trainer));
    // The first lines say how long it took, and the last bytes seal them.
    bodies.push(file.subarray(file.indexOf("}\n"), -32).toString("hex"));
  }
  expect(bodies[1]).toBe(bodies[0]);
  expect(() => Trainer.resume(LEDUC, checkpoint, crew)).toThrow(
    `${checkpoint} is for another game: custom.limit.2p.`,
  );
});

test("a file that is cut or changed anywhere is refused by name", async () => {
  const path = await written(await startTraining(KUHN));
  const whole = readFileSync(path);
  for (let at = 0; at < whole.length; at += 7) {
    for (const damaged of [whole.subarray(0, at), Buffer.from(whole).fill(whole[at] ^ 1, at, at + 1)]) {
      writeFileSync(path, damaged);
      expect(() => readStrategy(path)).toThrow(path);
    }
  }
  writeFileSync(
    path,
    Buffer.concat([Buffer.from("acpc-poker strategy 3"), whole.subarray(whole.indexOf("\n"))]),
  );
  expect(() => readStrategy(path)).toThrow(
    `${path} has format 3, and this version of acpc-poker reads formats 1 and 2.`,
  );
});

test("any two-player game trains, and its policy is sound at any state, with any bets", async () => {
  const smallGame = anyGame
    .map((game) => ({
      ...game,
      players: 2,
      stacks: game.stacks.slice(0, 2),
      blinds: game.blinds.slice(0, 2),
      firstPlayers: game.firstPlayers.map((position) => position % 2),
      maxRaises: game.maxRaises.map((most, round) => (round < 2 ? most : Math.min(most, 1))),
      ranks: Math.min(game.ranks, 3),
    }))
    .filter((game) => 2 * game.holeCards + game.boardCards.reduce((a, b) => a + b) <= game.suits * game.ranks)
    .filter((game) => {
      const { tree, rounds } = recipeFor(game);
      return planMemory(game, tree, rounds, 1).bytes < 2e6;
    });
  const property = fc.property(smallGame, fc.nat(), async (game, seed) => {
    const { policy, valuation } = await train(game, 3);
    for (let played = seed; played < seed + 12; played++) {
      for (const hand of randomPlay(game, played)) {
        if (hand.betting.actor === null) continue;
        const state = matchStateOf(game, hand, hand.betting.actor);
        expectSoundPolicy(game, policy, state);
        expect(Number.isFinite(valuation(state, 0, hand.hole[0]))).toBe(true);
      }
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 8 });
});

test.each([100, 2000, 2 ** 31 - 1])("no-limit hold'em with stacks of %i fits in under 2 GB", (stack) => {
  const game = { ...HEADS_UP, stacks: [stack, stack] };
  const { tree, rounds } = recipeFor(game);
  expect(planMemory(game, tree, rounds, 8).bytes).toBeLessThan(2e9);
});

test("a small no-limit game gets every bet size, and a game for three is refused", () => {
  expect(recipeFor(noLimit(LEDUC, [8, 8])).bets).toBe("all");
  expect(() => recipeFor(KUHN_3P)).toThrow("The trainer takes games for two players, and this one is for 3.");
});

test("a game whose board is most of its deck has all its boards", () => {
  const game = { ...LEDUC, suits: 1, ranks: 8 };
  expect([distinctSets(game, 5, 56)?.size, distinctSets(game, 5, 55)]).toEqual([56, null]);
});

test("a game whose every bet would not fit in the kernel gets a menu of bets", () => {
  const { game } = parseGame(
    "GAMEDEF\nnolimit\nnumPlayers = 2\nnumRounds = 2\nstack = 12 12\nblind = 1 1\nfirstPlayer = 1 1\nnumSuits = 4\nnumRanks = 4\nnumHoleCards = 2\nnumBoardCards = 0 2\nEND GAMEDEF",
  );
  const { tree, rounds } = recipeFor(game);
  expect(planMemory(game, tree, rounds, 2).bytes).toBeLessThan(2 ** 31);
});
