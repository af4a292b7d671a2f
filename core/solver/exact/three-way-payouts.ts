import type { Betting } from "../../poker/betting.ts";
import type { Game } from "../../poker/game.ts";
import { settle } from "../../poker/payoffs.ts";
import { rankCards } from "../../poker/ranking.ts";
import type { Payout } from "./payout.ts";
import { countHoldings, type View } from "./views.ts";

/** The payouts of three-player hands that end in a round, summed over every deal. */
export function threeWayPayouts(
  game: Game,
  round: number,
  views: readonly View[],
): (betting: Betting) => Payout {
  const deals = listDeals(views, countHoldings(game, round));
  const strengths = views.map(({ hole, board }) => rankCards(hole, board));
  // Three numbers a deal, by position, as in `payoffs` below.
  const dealt = Int32Array.from(deals.flat());

  return ({ spent, folded }) => {
    const payoffs = new Float64Array(dealt.length);
    for (const [index, deal] of deals.entries()) {
      const shown = deal.map((view, position) => (folded[position] ? -1 : strengths[view]));
      payoffs.set(settle(spent, shown), 3 * index);
    }
    return (position, reach, values) => {
      const left = (position + 1) % 3;
      const right = (position + 2) % 3;
      const chance = 1 / deals.length;
      values.fill(0);
      for (let at = 0; at < dealt.length; at += 3) {
        const weight = chance * reach[left][dealt[at + left]] * reach[right][dealt[at + right]];
        values[dealt[at + position]] += weight * payoffs[at + position];
      }
    };
  };
}

/** Every three views that share a board and no hole card. */
function listDeals(views: readonly View[], holdings: number): number[][] {
  const apart = (a: number, b: number): boolean =>
    !views[a].hole.some((card) => views[b].hole.includes(card));
  return views.flatMap((_, first) => {
    const sameBoard = Array.from({ length: holdings }, (_, holding) => first - (first % holdings) + holding);
    const rest = sameBoard.filter((view) => apart(first, view));
    return rest.flatMap((second) =>
      rest.filter((third) => apart(second, third)).map((third) => [first, second, third]),
    );
  });
}
