import type { Card } from "../../poker/cards.ts";
import { bigBlind, type Game } from "../../poker/game.ts";
import { quickRandom } from "../../poker/quick-random.ts";
import { Recent } from "../../poker/recent.ts";
import type { Valuation } from "../policy.ts";
import { fullRange, removeCards, weightOf } from "./range.ts";
import { edgeAgainstRange } from "./range-edge.ts";

const SHOWDOWNS = { alone: 100, perBoard: 10 };
const RECENT_EDGES = 100_000;

/**
 * For a game of two that has no strategy to value it: what a hand would win at a showdown for the bet that stands, and
 * a little more for each round that is left.
 */
export function showdownValuation(game: Game): Valuation {
  const edges = new Recent<number>(RECENT_EDGES);
  const descending = (cards: readonly Card[]): Card[] => cards.toSorted((a, b) => b - a);
  const againstAnyCards = (hole: readonly Card[], board: readonly Card[]): number =>
    edges.get(`${hole}/${board}`, () =>
      edgeAgainstRange(
        game,
        hole,
        board,
        fullRange(game, [...hole, ...board]),
        SHOWDOWNS.alone,
        quickRandom(0),
      ),
    );
  return ({ betting, board }, _, hole, lookahead) => {
    const range = lookahead && removeCards(game, lookahead.range.slice(), board);
    const edge =
      range && weightOf(range) > 0
        ? edgeAgainstRange(
            game,
            hole,
            board,
            range,
            SHOWDOWNS.perBoard * (1 + lookahead.boards),
            lookahead.random,
          )
        : againstAnyCards(descending(hole), descending(board));
    return edge * Math.min(betting.bet + (game.rounds - betting.round) * bigBlind(game), ...game.stacks);
  };
}
