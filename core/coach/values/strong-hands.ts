// Orders a range by the cards alone, for where a strategy's own play is no guide to what someone holds.
import { type Card, makeCards } from "../../poker/cards.ts";
import type { Game } from "../../poker/game.ts";
import { holdingsOf } from "../../poker/holdings.ts";
import { makeGame } from "../../poker/notation/definition.ts";
import { quickRandom } from "../../poker/quick-random.ts";
import { Recent } from "../../poker/recent.ts";
import { weightOf } from "../../solver/cards/range.ts";
import { runoutsOf } from "../../solver/cards/runouts.ts";
import { strengthsOn } from "../../solver/cards/strengths.ts";

/** The most ways to finish a board that are looked at. An empty board needs more, and is worked out only once. */
const RUNOUTS = { emptyBoard: 2000, other: 150 };
const RECENT_BOARDS = 32;

const orders = new Recent<readonly number[]>(RECENT_BOARDS);

/** The strongest holdings of a range, which together have this share of its weight. */
export function strongestOf(
  game: Game,
  board: readonly Card[],
  range: Float64Array,
  share: number,
): Float64Array {
  const strongest = new Float64Array(range.length);
  let left = share * weightOf(range);
  for (const holding of strongestFirst(game, board)) {
    strongest[holding] = Math.min(left, range[holding]);
    left -= strongest[holding];
  }
  return strongest;
}

/** A range in which each holding keeps as much of its weight as the share of the range that it is stronger than. */
export function leaningStrong(game: Game, board: readonly Card[], range: Float64Array): Float64Array {
  const leaning = new Float64Array(range.length);
  const total = weightOf(range);
  let weaker = 0;
  for (const holding of strongestFirst(game, board).toReversed()) {
    leaning[holding] = (range[holding] * (weaker + range[holding] / 2)) / total;
    weaker += range[holding];
  }
  return leaning;
}

/**
 * Every holding, by the mean square of the share of hands that it beats at a showdown. The square favours draws to
 * strong hands over hands that stay middling, as a large pot does.
 */
function strongestFirst(game: Game, board: readonly Card[]): readonly number[] {
  return orders.get(makeGame(game) + makeCards(board), () => {
    const { length } = holdingsOf(game).cards;
    const [sums, boards] = [new Float64Array(length), new Float64Array(length)];
    const most = board.length === 0 ? RUNOUTS.emptyBoard : RUNOUTS.other;
    for (const cards of runoutsOf(game, board, [], most, quickRandom(0))) {
      const { places, counts } = strengthsOn(game, [...board, ...cards]);
      let below = 0;
      const beaten = counts.map((count) => {
        below += count;
        return below - count / 2;
      });
      for (let holding = 0; holding < length; holding++) {
        if (places[holding] < 0) continue;
        sums[holding] += beaten[places[holding]] ** 2;
        boards[holding]++;
      }
    }
    const means = sums.map((sum, holding) => sum / Math.max(1, boards[holding]));
    return [...means.keys()].sort((a, b) => means[b] - means[a]);
  });
}
