import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { holdemCardGroups } from "../../core/bots/blueprint.ts";
import { drawAction } from "../../core/bots/policy-bot.ts";
import { potRaise } from "../../core/poker/bet-sizes.ts";
import {
  applyAction,
  CALL,
  FOLD,
  legalActions,
  nearestLegal,
  startBetting,
} from "../../core/poker/betting.ts";
import { parseCards } from "../../core/poker/cards.ts";
import { shuffler } from "../../core/poker/deal.ts";
import { bigBlind, boardSize } from "../../core/poker/game.ts";
import { matchStateOf } from "../../core/poker/hand.ts";
import { houseHoldem, noLimitHoldem } from "../../core/poker/holdem.ts";
import { holdingsOf } from "../../core/poker/holdings.ts";
import { quickRandom } from "../../core/poker/quick-random.ts";
import { randomBelow } from "../../core/poker/random.ts";
import { writeTableStrategy } from "../../core/solver/any-table/file.ts";
import { HOLDEM } from "../../core/solver/any-table/games.ts";
import { FOLDS, TableKernel } from "../../core/solver/any-table/kernel.ts";
import { tableOf } from "../../core/solver/any-table/table.ts";
import { TableTrainer } from "../../core/solver/any-table/training/trainer.ts";
import { strengthsOn } from "../../core/solver/cards/strengths.ts";
import { readStrategy } from "../../core/solver/files/strategy.ts";
import { newMemory } from "../../core/solver/kernel/kernel.ts";
import { ThreadPool } from "../../core/threads/pool.ts";
import { anyTableGame } from "../support/games.ts";
import { scratchFolder } from "../support/scratch.ts";
import { expectSoundPolicy } from "./policies.ts";

const crew = { pool: new ThreadPool("#built/core/solver/any-table/training/tasks.js"), threads: 1 };
const NEVER = new AbortController().signal;
const BLINDS = { smallBlind: 50, bigBlind: 100 };
let groups;
beforeAll(() => {
  groups = holdemCardGroups();
});
afterAll(() => crew.pool.close());

async function written(trainer) {
  const path = join(scratchFolder(), "tables.strategy");
  await writeTableStrategy(path, trainer.finish());
  return path;
}

async function train(game, iterations) {
  const trainer = TableTrainer.start(game, groups, crew);
  await trainer.learn(iterations, NEVER);
  return readStrategy(await written(trainer));
}

const houseTable = fc
  .record({
    stacks: fc.array(fc.oneof(fc.integer({ min: 1, max: 300 }), fc.integer({ min: 100, max: 40_000 })), {
      minLength: 2,
      maxLength: 10,
    }),
    ante: fc.constantFrom(0, 0, 10, 100),
  })
  .map(({ stacks, ante }) => houseHoldem(stacks, { ...BLINDS, ante }));

/** No-limit hold'em with any blinds in any positions, any order of play, and any cap on raises. */
const oddTable = anyTableGame.map((game) => ({
  ...game,
  ...{ betting: "nolimit", rounds: 4, suits: 4, ranks: 13, holeCards: 2, boardCards: HOLDEM.boardCards },
  raiseSizes: [],
  firstPlayers: [0, 1, 2, 3].map((round) => game.firstPlayers[round] ?? 0),
  maxRaises: [0, 1, 2, 3].map((round) => game.maxRaises[round] ?? 255),
}));

/** Yields a hand before each action. Most actions are calls, so that many hands reach the river. */
function* turnsOf(game, seed) {
  const random = quickRandom(seed);
  const hand = { number: 0, betting: startBetting(game), ...shuffler(game)(random) };
  for (const { betting } = hand; betting.actor !== null;) {
    yield hand;
    const raise = { type: "raise", to: potRaise(game, betting, 2 ** (randomBelow(random, 9) - 4)) };
    applyAction(game, betting, nearestLegal(game, betting, [FOLD, raise][randomBelow(random, 5)] ?? CALL));
  }
}

test("the trainer's rules pass the turn as the real ones do, and a replayed hand gets the trainer's keys and actions", async () => {
  const bets = HOLDEM.boardCards.map(() => [[0.5, 1], [1]]);
  const [trainer, player] = [0, 1].map(() => new TableKernel(newMemory(4096), 64, bets));
  const summaryIn = ({ run, floats }, position, round) => {
    const counts = run.decide(position, round, 3, 40);
    const keys = new BigUint64Array(floats.buffer, run.keysAddress(), counts & 7);
    return { keys: [...keys], actions: [...new Float32Array(floats.buffer, run.menuAddress(), counts >> 3)] };
  };
  const check = (game, seed) => {
    for (const kernel of [trainer, player]) {
      kernel.setTable(tableOf(game));
      kernel.run.beginHand();
    }
    let moves = [];
    let played = 0;
    const catchUp = () => {
      for (const { type, position, round, spent } of moves.slice(played)) {
        const action = type === "fold" ? FOLDS : spent / bigBlind(game);
        trainer.run.playMove(action);
        player.run.replayMove(position, round, action);
        played++;
      }
    };
    for (const { betting } of turnsOf(game, seed)) {
      ({ moves } = betting);
      catchUp();
      // The real rules may ask the last player with chips to check, which decides nothing.
      if (betting.active === 1 && !legalActions(game, betting).fold) {
        moves = [];
        break;
      }
      const turn = [betting.actor, betting.round];
      expect([trainer.run.actorNow(), trainer.run.roundNow()]).toEqual(turn);
      const summary = summaryIn(trainer, ...turn);
      expect(summaryIn(player, ...turn)).toEqual(summary);
      expect(summary.keys.filter((key, level) => key <= (summary.keys[level - 1] ?? 0n))).toEqual([]);
    }
    catchUp();
    expect(trainer.run.actorNow()).toBe(-1);
  };
  await fc.assert(fc.property(houseTable, fc.integer(), check), { seed: 25, numRuns: 300 });
});

test("at any state of any table it acts legally, never folds aces or the nuts, and has a value for everyone", async () => {
  const strategy = await train(null, 40);
  const { cards } = holdingsOf(HOLDEM);
  const met = { aces: 0, nuts: 0 };
  const check = (game, seed) => {
    const { policy, valuation } = strategy.at(game);
    const chips = game.stacks.reduce((sum, stack) => sum + stack);
    for (const hand of turnsOf(game, seed)) {
      const { betting } = hand;
      const state = matchStateOf(game, hand, betting.actor);
      expectSoundPolicy(game, policy, state);
      for (const [position, hole] of hand.hole.entries()) {
        const value = valuation(state, position, hole);
        expect(value >= -game.stacks[position] && value <= chips).toBe(true);
      }
      if (betting.round === 1 || betting.round === 2) continue;
      const places = betting.round === 3 ? strengthsOn(game, state.board).places : null;
      const best = places ? cards[places.indexOf(Math.max(...places))] : parseCards("AsAh");
      const [first] = policy.choices(state, best);
      if (first.action.type !== "fold") continue;
      expect(first.probability).toBe(0);
      met[places ? "nuts" : "aces"]++;
    }
  };
  await fc.assert(fc.property(fc.oneof(houseTable, oddTable), fc.integer(), check), {
    seed: 25,
    numRuns: 60,
  });
  expect(Math.min(met.aces, met.nuts)).toBeGreaterThan(10);
});

test("between rounds, a value is the mean over the cards that may come", async () => {
  const game = noLimitHoldem(2, { ...BLINDS, stack: 1000 });
  const { valuation } = (await train(game, 100)).at(game);
  const betting = startBetting(game);
  for (let calls = 0; calls < 4; calls++) applyAction(game, betting, CALL);
  const [hole, board] = [parseCards("AsKs"), parseCards("Qs7s2d")];
  const turns = [...Array(52).keys()].filter((card) => ![...hole, ...board].includes(card));
  const values = turns.map((card) => valuation({ betting, board: [...board, card] }, 0, hole));
  expect(Math.max(...values) - Math.min(...values)).toBeGreaterThan(100);
  expect(boardSize(game, betting.round)).toBe(4);
  expect(valuation({ betting, board }, 0, hole, { boards: 47, random: quickRandom(1) })).toBeCloseTo(
    values.reduce((sum, value) => sum + value) / turns.length,
  );
});

// Against one random hand and two, aces win 85.2% and 73.4% of the pot, and 72 offsuit 34.6% and 20.5%.
test.each([
  ["by the table of all-ins", [100, 100], "AsAh", 200 * 0.852 - 100],
  ["by the table of all-ins", [100, 100], "7s2h", 200 * 0.346 - 100],
  ["on drawn boards, with a side pot", [50, 100, 100], "AsAh", 150 * 0.734 + 100 * 0.852 - 100],
  ["on drawn boards, with a side pot", [50, 100, 100], "7s2h", 150 * 0.205 + 100 * 0.346 - 100],
])(
  "a call of blinds that are all-in is valued at its known equity, %s: %j, %s",
  async (_, stacks, hand, value) => {
    const game = houseHoldem(stacks, BLINDS);
    allIns[stacks.length] ??= await train(game, 2000);
    const { policy } = allIns[stacks.length].at(game);
    const [state, hole] = [{ betting: startBetting(game), board: [] }, parseCards(hand)];
    const [fold, call] = policy.actionValues(state, hole, [FOLD, CALL]);
    expect(fold + game.blinds.at(-1)).toBe(0);
    // A stored value is in steps of 4% of the pot.
    expect(Math.abs(call - value)).toBeLessThan(7);
    expect(drawAction(policy.choices(state, hole), quickRandom(1))).toEqual(value > fold ? CALL : FOLD);
  },
);
const allIns = {};

test("a run that is resumed from a checkpoint writes the same file as one that never stopped", async () => {
  const checkpoint = join(scratchFolder(), "run.checkpoint");
  const steady = TableTrainer.start(null, groups, crew);
  await steady.learn(15, NEVER);
  await steady.checkpoint(checkpoint);
  const bodies = [];
  for (const trainer of [steady, TableTrainer.resume(null, checkpoint, crew)]) {
    await trainer.learn(30, NEVER);
    const file = readFileSync(await written(trainer));
    // The first lines say how long it took, and the last bytes seal them.
    bodies.push(file.subarray(file.indexOf("}\n"), -32));
  }
  expect(bodies[1].equals(bodies[0])).toBe(true);
  expect(() => TableTrainer.resume(HOLDEM, checkpoint, crew)).toThrow(`${checkpoint} is for any table.`);
});
