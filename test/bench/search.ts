import { createBot } from "#built/core/bots/create.js";
import { applyAction, potOf, startBetting } from "#built/core/poker/betting.js";
import { parseCards } from "#built/core/poker/cards.js";
import { shuffler } from "#built/core/poker/deal.js";
import { matchStateOf } from "#built/core/poker/hand.js";
import { parseBetting } from "#built/core/poker/notation/action.js";
import { seededRandom } from "#built/core/poker/random.js";
import { buildBettingTree, menuOfBets } from "#built/core/solver/betting/tree.js";
import { FULL_EFFORT, search, searchMenu } from "#built/core/solver/live/search.js";
import { Subgame } from "#built/core/solver/live/subgame.js";
import { HEADS_UP as GAME } from "../support/games.ts";

/** Kept out of tuning, so that the figures are a fair sample. */
const SEED = 20_261_221;
const SAMPLES = { turn: 20, river: 50 };

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const exploitabilityOf = (subgame) => (subgame.bestResponse(0) + subgame.bestResponse(1)) / 2;

/** A river with full ranges, for which postflop-solver gives the first player 938.4 of a pot of 2,000. */
function timeRiver() {
  const bets = [[0.5, 1], [1], [1], [1]];
  const solve = (iterations) => {
    const tree = buildBettingTree(
      GAME,
      parseBetting(GAME, "r1000c/cc/cc/"),
      menuOfBets(GAME, [bets, bets, bets, bets]),
    );
    const ranges = [0, 1].map(() => new Float64Array(1326).fill(1));
    const subgame = new Subgame(GAME, tree, parseCards("Td9d6hQc2s"), ranges, false);
    do subgame.iterate(iterations);
    while (exploitabilityOf(subgame) > 0.005 * 2000);
    return subgame;
  };
  const times = Array.from({ length: 21 }, () => {
    const start = performance.now();
    solve(10);
    return performance.now() - start;
  }).sort((a, b) => a - b);
  const { iterations } = solve(10);
  const value = (1000 + solve(2000).value(0)).toFixed(1);
  console.log(
    `The river: 0.5% of the pot in ${iterations} iterations and a median of ${times[10].toFixed(0)} ms; value ${value}`,
  );
}

/** What a best response with a search's bets wins from a policy, as the mean of both positions. */
function policyExploitability(policy, { betting, board, ranges }) {
  const menu = searchMenu(GAME, betting.round);
  const wins = [0, 1].map((responder) => {
    // The policy's bets are the same on every board, so any will do to list them.
    const anyBoard = [...board, [0, 1, 2, 3, 4].find((card) => !board.includes(card))];
    const actionsAt = (turn) =>
      policy.rangeChoices({ betting: turn, board: anyBoard.slice(0, turn.round + 2) }).actions;
    const tree = buildBettingTree(GAME, betting, (turn) =>
      turn.actor === responder ? menu(turn) : actionsAt(turn),
    );
    const subgame = new Subgame(GAME, tree, board, ranges, true);
    const enter = (node, dealt) => {
      if (node.kind === "decision" && node.betting.actor !== responder) {
        subgame.setStrategy(
          node,
          dealt,
          policy.rangeChoices({ betting: node.betting, board: dealt.cards }).probabilities,
        );
      }
      for (const next of node.kind === "deal" ? dealt.next : [dealt])
        for (const child of node.children) enter(child, next);
    };
    enter(tree.root, subgame.board);
    return subgame.bestResponse(responder);
  });
  return mean(wins);
}

/** In percent of the pot: pro's play as it is after rounding, and the blueprint's against the same ranges. */
function measure(pro, blueprint, state) {
  const start = { ...state, ranges: pro.follow(state, state.position).ranges, extra: [] };
  const { play, subgame } = search(GAME, start, FULL_EFFORT, true);
  for (const [node, { probabilities }] of play.choices)
    subgame.setStrategy(node, subgame.board, probabilities);
  const chips = [exploitabilityOf(subgame), policyExploitability(blueprint, start)];
  return chips.map((won) => (100 * won) / potOf(state.betting));
}

/** Two pros play each other, until enough turns and rivers have begun. Every decision is timed. */
async function measurePlay() {
  const [blueprint, ...pros] = await Promise.all(
    ["blueprint", "pro", "pro"].map((name) => createBot(name, GAME)),
  );
  const random = seededRandom(SEED);
  const shuffle = shuffler(GAME);
  const measured = { turn: [], river: [] };
  const times = { blueprint: [], pro: [] };
  const timed = (name, bot, state) => {
    const start = performance.now();
    const action = bot.decide(GAME, state, random);
    times[name].push(performance.now() - start);
    return action;
  };
  const playHand = (choose) => {
    const hand = { number: 0, betting: startBetting(GAME), ...shuffle(random) };
    while (hand.betting.actor !== null)
      applyAction(GAME, hand.betting, choose(matchStateOf(GAME, hand, hand.betting.actor)));
  };
  for (let hand = 0; hand < 20_000; hand++) playHand((state) => timed("blueprint", blueprint, state));
  while (measured.river.length < SAMPLES.river) {
    playHand((state) => {
      const pro = pros[state.position];
      const action = timed("pro", pro, state);
      const round = state.betting.roundMoves === 0 && [null, null, "turn", "river"][state.betting.round];
      if (round && measured[round].length < SAMPLES[round])
        measured[round].push(measure(pro.policy, blueprint.policy, state));
      return action;
    });
  }
  for (const [round, target] of [
    ["river", 1],
    ["turn", 3],
  ]) {
    const [ofPro, ofBlueprint] = [0, 1].map((bot) => measured[round].map((percents) => percents[bot]));
    const summary = (percents) =>
      `mean ${mean(percents).toFixed(2)}%, worst ${Math.max(...percents).toFixed(2)}%`;
    console.log(
      `${ofPro.length} ${round}s, of the pot: pro ${summary(ofPro)} (target: ${target}%); blueprint ${summary(ofBlueprint)}`,
    );
  }
  for (const [name, target] of [
    ["blueprint", "under 1 ms"],
    ["pro", "mean 500 ms, 99th percentile 3,000 ms"],
  ]) {
    const sorted = times[name].sort((a, b) => a - b);
    const slow = sorted[Math.floor(0.99 * sorted.length)];
    console.log(
      `${sorted.length} decisions of ${name}: mean ${mean(sorted).toFixed(2)} ms, 99th percentile ${slow.toFixed(2)} ms (target: ${target})`,
    );
  }
}

export async function run(): Promise<void> {
  const start = performance.now();
  await createBot("blueprint", GAME);
  console.log(`The no-limit blueprint loads in ${(performance.now() - start).toFixed(0)} ms (target: 1,000)`);
  timeRiver();
  await measurePlay();
}
