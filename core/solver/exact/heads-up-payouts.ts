import type { Betting } from "../../poker/betting.ts";
import { makeCards } from "../../poker/cards.ts";
import type { Game } from "../../poker/game.ts";
import { rankCards } from "../../poker/ranking.ts";
import type { Payout } from "./payout.ts";
import { dealsPerView, type View } from "./views.ts";

/**
 * The payouts of two-player hands that end in a round, in time linear in its views. The opponent's reach is
 * summed under every subset of his hole cards, so that inclusion and exclusion over the subsets of ours leaves
 * just the holdings that share no card with it.
 */
export function headsUpPayouts(
  game: Game,
  round: number,
  views: readonly View[],
): (betting: Betting) => Payout {
  const chance = 1 / (views.length * dealsPerView(game, round));
  const signs = [1, -1, -1, 1, -1, 1, 1, -1].slice(0, 1 << game.holeCards);
  const width = signs.length;
  const { subsets, count } = numberSubsets(views, width);
  const sums = new Float64Array(count);
  const everyView = Int32Array.from(views.keys());
  const weakestFirst = groupByStrength(views);
  const strongestFirst = weakestFirst.toReversed();

  function enter(group: Int32Array, reach: Float64Array): void {
    for (let index = 0; index < group.length; index++) {
      const view = group[index];
      for (let subset = 0; subset < width; subset++) sums[subsets[view * width + subset]] += reach[view];
    }
  }

  /** Pays each view in the group for every holding entered so far that could be dealt against it. */
  function pay(group: Int32Array, chips: number, values: Float64Array): void {
    for (let index = 0; index < group.length; index++) {
      const view = group[index];
      let reach = 0;
      for (let subset = 0; subset < width; subset++)
        reach += signs[subset] * sums[subsets[view * width + subset]];
      values[view] += chips * chance * reach;
    }
  }

  function sweep(groups: Int32Array[], chips: number, reach: Float64Array, values: Float64Array): void {
    sums.fill(0);
    for (const group of groups) {
      pay(group, chips, values);
      enter(group, reach);
    }
  }

  return ({ spent, folded, remaining }) => {
    const stake = Math.min(...spent);
    return (position, reach, values) => {
      values.fill(0);
      if (remaining === 2) {
        sweep(weakestFirst, stake, reach[1 - position], values);
        sweep(strongestFirst, -stake, reach[1 - position], values);
      } else {
        sums.fill(0);
        enter(everyView, reach[1 - position]);
        pay(everyView, folded[position] ? -stake : stake, values);
      }
    };
  };
}

/** Gives a number to each pair of a board and a subset of hole cards, and lists `width` of them for each view. */
function numberSubsets(views: readonly View[], width: number): { subsets: Int32Array; count: number } {
  const numbers = new Map<string, number>();
  const subsets = new Int32Array(views.length * width);
  for (const [view, { hole, board }] of views.entries()) {
    for (let mask = 0; mask < width; mask++) {
      const key = makeCards([...board, ...hole.filter((_, at) => mask & (1 << at))]);
      const number = numbers.get(key) ?? numbers.size;
      numbers.set(key, number);
      subsets[view * width + mask] = number;
    }
  }
  return { subsets, count: numbers.size };
}

function groupByStrength(views: readonly View[]): Int32Array[] {
  const groups = new Map<number, number[]>();
  for (const [view, { hole, board }] of views.entries()) {
    const strength = rankCards(hole, board);
    const group = groups.get(strength) ?? [];
    groups.set(strength, group);
    group.push(view);
  }
  return [...groups].sort(([a], [b]) => a - b).map(([, group]) => Int32Array.from(group));
}
