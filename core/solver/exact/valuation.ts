import { type Action, bettingAfter, startBetting } from "../../poker/betting.ts";
import type { Card } from "../../poker/cards.ts";
import { boardSize, deckOf, type Game } from "../../poker/game.ts";
import { choose, combinations, holdingsOf, without } from "../../poker/holdings.ts";
import { makeBetting } from "../../poker/notation/action.ts";
import { stakeOf } from "../betting/tree.ts";
import { nextDealtRound } from "../cards/deals.ts";
import { fullRange, rangeAfter, removeCards, showdownSum, weightOf } from "../cards/range.ts";
import type { Policy, PublicState, RangeChoices, Valuation } from "../policy.ts";
import { everyAction } from "./actions.ts";

/**
 * What a holding is worth if it answers a two-player policy as well as can be. Against an equilibrium, that is
 * its value in the game. It walks the whole game once for each holding and position that it is asked about.
 */
export function exactValuation(game: Game, policy: Pick<Policy, "rangeChoices">): Valuation {
  const holdings = holdingsOf(game);
  const choices = new Map<string, RangeChoices>();
  const tables: Map<string, number>[] = [];

  function valuesFor(position: number, hole: readonly Card[]): Map<string, number> {
    const values = new Map<string, number>();

    /** The value, summed over the range. */
    function walk(state: PublicState, range: Float64Array): number {
      const weight = weightOf(range);
      if (weight === 0) return 0;
      const { betting, board } = state;
      if (betting.remaining === 1) return weight * stakeOf(betting) * (betting.folded[position] ? -1 : 1);
      const key = keyOf(game, state);
      const sum =
        board.length < boardSize(game, betting.round) ? deal(state, range) : play(state, key, range);
      if (betting.actor !== null) values.set(key, sum / weight);
      return sum;
    }

    function deal({ betting, board }: PublicState, range: Float64Array): number {
      const count = game.boardCards[nextDealtRound(game, board)];
      const deck = without(deckOf(game), [...hole, ...board]);
      let sum = 0;
      for (const cards of combinations(deck, count))
        sum += walk({ betting, board: [...board, ...cards] }, removeCards(game, range.slice(), cards));
      return sum / choose(deck.length - game.holeCards, count);
    }

    function play(state: PublicState, key: string, range: Float64Array): number {
      const { betting, board } = state;
      const follow = (action: Action, next: Float64Array): number =>
        walk({ betting: bettingAfter(game, betting, action), board }, next);
      if (betting.actor === position)
        return Math.max(...Array.from(everyAction(game, betting), (action) => follow(action, range)));
      if (betting.actor === null) return stakeOf(betting) * showdownSum(game, hole, board, range);
      const known = choices.get(key) ?? policy.rangeChoices(state);
      choices.set(key, known);
      return known.actions.reduce(
        (sum, action, index) => sum + follow(action, rangeAfter(range, known.probabilities[index])),
        0,
      );
    }

    walk({ betting: startBetting(game), board: [] }, fullRange(game, hole));
    return values;
  }

  return (state, position, hole) => {
    const table = 2 * holdings.indexOf(hole) + position;
    tables[table] ??= valuesFor(position, hole);
    // A state that the policy never reaches has no value, and needs none.
    return tables[table].get(keyOf(game, state)) ?? 0;
  };
}

/** Names a public state. The order of one round's cards makes no difference. */
export function keyOf(game: Game, { betting, board }: PublicState): string {
  const rounds = game.boardCards.map((count, round) =>
    board.slice(boardSize(game, round) - count, boardSize(game, round)).sort((a, b) => a - b),
  );
  return `${makeBetting(game, betting)}:${rounds.join("/")}`;
}
