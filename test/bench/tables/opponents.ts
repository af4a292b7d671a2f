// Two heads-up opponents whose strength is known.
import { createBot } from "#built/core/bots/create.js";
import { applyAction, CALL, checkOrFold, nearestLegal, startBetting } from "../../../core/poker/betting.ts";
import { shuffler } from "../../../core/poker/deal.ts";
import { bigBlind } from "../../../core/poker/game.ts";
import { holdingsOf } from "../../../core/poker/holdings.ts";
import { quickRandom } from "../../../core/poker/quick-random.ts";
import { randomFraction } from "../../../core/poker/random.ts";
import { renameSuits } from "../../../core/solver/buckets/suits.ts";
import { strengthsOn } from "../../../core/solver/cards/strengths.ts";
import { HEADS_UP } from "../../support/games.ts";

const opponent = (maker) => ({
  name: maker,
  refusal: () => null,
  recipe: { module: import.meta.url, maker },
});
export const AS_IF_200 = opponent("asIf200");
export const PUSH_OR_FOLD = opponent("pushOrFold");

/**
 * Plays the strategy for 200 big blinds with slightly shorter stacks, by taking all-in there for all-in here.
 * @public A recipe loads it by name.
 */
export async function asIf200(game) {
  const blueprint = await createBot("blueprint", HEADS_UP);
  return {
    decide(_, state, random) {
      const betting = startBetting(HEADS_UP);
      for (const { type, spent } of state.betting.moves) {
        const to = spent === game.stacks[0] ? HEADS_UP.stacks[0] : spent;
        applyAction(HEADS_UP, betting, nearestLegal(HEADS_UP, betting, { type, to }));
      }
      return nearestLegal(game, state.betting, blueprint.decide(HEADS_UP, { ...state, betting }, random));
    },
  };
}

const BOARDS = 30_000;
const ITERATIONS = 3000;
const KINDS = 169;

/**
 * The equilibrium of the game in which the small blind can only push or fold. That game has no limp and no small
 * raise. Against those it goes all-in with the hands that would call a push, and otherwise checks or folds.
 * @public A recipe loads it by name.
 */
export function pushOrFold(game) {
  const { cards, indexOf } = holdingsOf(game);
  const keys = cards.map((hole) => renameSuits(hole).key);
  const distinct = [...new Set(keys)];
  const kinds = Uint8Array.from(keys, (key) => distinct.indexOf(key));
  const [pushes, calls] = solvePushOrFold(tallyShowdowns(game, kinds), game.stacks[0] / bigBlind(game));
  const percent = (chances) =>
    (kinds.reduce((sum, kind) => sum + 100 * chances[kind], 0) / kinds.length).toFixed(1);
  console.log(
    `It pushes ${percent(pushes)}% and calls ${percent(calls)}% (published at 10 big blinds: 58.3% and 37.4%)`,
  );
  return {
    decide(_, { betting, hole, position }, random) {
      const chance = (position === 1 ? pushes : calls)[kinds[indexOf(hole[position])]];
      if (betting.round > 0 || randomFraction(random) >= chance) return checkOrFold(game, betting);
      return betting.active < 2 ? CALL : { type: "raise", to: game.stacks[position] };
    },
  };
}

/** By two kinds of holding: how many pairs of them there are, and the first's mean wins less losses. */
function tallyShowdowns(game, kinds) {
  const { cards } = holdingsOf(game);
  const apart = cards.map((hole) =>
    [...cards.keys()].filter((other) => !cards[other].some((card) => hole.includes(card))),
  );
  const [pairs, met, won] = [0, 1, 2].map(() => new Float64Array(KINDS * KINDS));
  // One holding of each kind stands for all, since the others differ only in their suits' names.
  const examples = Array.from({ length: KINDS }, (_, kind) => kinds.indexOf(kind));
  for (const [holding, others] of apart.entries())
    for (const other of others) pairs[kinds[holding] * KINDS + kinds[other]]++;
  const [shuffle, random] = [shuffler(game), quickRandom(1)];
  for (let board = 0; board < BOARDS; board++) {
    const { places } = strengthsOn(game, shuffle(random).board);
    for (const holding of examples) {
      if (places[holding] < 0) continue;
      for (const other of apart[holding]) {
        if (places[other] < 0) continue;
        const at = kinds[holding] * KINDS + kinds[other];
        met[at]++;
        won[at] += Math.sign(places[holding] - places[other]);
      }
    }
  }
  const mirror = (at) => (at % KINDS) * KINDS + Math.floor(at / KINDS);
  return { pairs, edges: won.map((_, at) => (won[at] - won[mirror(at)]) / (met[at] + met[mirror(at)])) };
}

/** By fictitious play, in which later answers weigh more. */
function solvePushOrFold({ pairs, edges }, stack) {
  const [pushes, calls] = [0, 1].map(() => new Float64Array(KINDS).fill(0.5));
  const answer = (chances, step, gainAgainst) => {
    for (let kind = 0; kind < KINDS; kind++) {
      let gain = 0;
      for (let other = 0, at = kind * KINDS; other < KINDS; other++, at++)
        gain += pairs[at] * gainAgainst(other, stack * edges[at]);
      chances[kind] += step * (Number(gain > 0) - chances[kind]);
    }
  };
  for (let iteration = 1; iteration <= ITERATIONS; iteration++) {
    const step = 2 / (iteration + 1);
    answer(pushes, step, (other, showdown) => 0.5 + calls[other] * showdown + (1 - calls[other]));
    answer(calls, step, (other, showdown) => pushes[other] * (1 + showdown));
  }
  return [pushes, calls];
}
