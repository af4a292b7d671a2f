import { type Action, bettingAfter } from "../../poker/betting.ts";
import type { Card } from "../../poker/cards.ts";
import { boardSize, deckOf, type Game } from "../../poker/game.ts";
import { choose, combinations, holdingsOf, without } from "../../poker/holdings.ts";
import { payoffsOf } from "../../poker/payoffs.ts";
import { nextDealtRound } from "../../solver/cards/deals.ts";
import { everyAction } from "../../solver/exact/actions.ts";
import type { Policy, PublicState } from "../../solver/policy.ts";
import type { Situation, Weighing } from "./weighing.ts";

/** One way that the hole cards may lie, by position, and how likely that is. */
interface World {
  readonly hole: readonly (readonly Card[])[];
  readonly weight: number;
}

/**
 * In a small game, for any number of players: the value of each action if the player goes on as well as can be, and the
 * others follow the policy from these ranges, which are by position. Null if they can hold nothing.
 */
export function weighExactly(
  game: Game,
  policy: Policy,
  situation: Situation,
  ranges: readonly Float64Array[],
  actions: readonly Action[],
): Weighing | null {
  const holdings = holdingsOf(game);
  const position = situation.betting.actor ?? 0;

  /** The value, summed over the worlds. */
  function walk(state: PublicState, worlds: readonly World[]): number {
    const { betting, board } = state;
    const { actor } = betting;
    if (worlds.length === 0) return 0;
    if (betting.folded[position]) return -betting.spent[position] * sumOf(worlds, () => 1);
    if (betting.remaining > 1 && board.length < boardSize(game, betting.round)) return deal(state, worlds);
    if (actor === null)
      return sumOf(worlds, ({ hole }) => payoffsOf({ number: 0, betting, board, hole })[position]);
    if (actor === position)
      return Math.max(...Array.from(everyAction(game, betting), (action) => follow(state, action, worlds)));
    const { actions, probabilities } = policy.rangeChoices(state);
    return actions.reduce((sum, action, index) => {
      const taking = worlds.map(({ hole, weight }) => ({
        hole,
        weight: weight * probabilities[index][holdings.indexOf(hole[actor])],
      }));
      return (
        sum +
        follow(
          state,
          action,
          taking.filter(({ weight }) => weight > 0),
        )
      );
    }, 0);
  }

  function follow({ betting, board }: PublicState, action: Action, worlds: readonly World[]): number {
    return walk({ betting: bettingAfter(game, betting, action), board }, worlds);
  }

  function deal({ betting, board }: PublicState, worlds: readonly World[]): number {
    const count = game.boardCards[nextDealtRound(game, board)];
    const deck = without(deckOf(game), [...situation.hole, ...board]);
    let sum = 0;
    for (const cards of combinations(deck, count))
      sum += walk(
        { betting, board: [...board, ...cards] },
        worlds.filter(({ hole }) => !overlap(hole, cards)),
      );
    return sum / choose(deck.length - (game.players - 1) * game.holeCards, count);
  }

  let worlds: World[] = [{ hole: [], weight: 1 }];
  for (const [other, range] of ranges.entries()) {
    worlds = worlds.flatMap(({ hole, weight }) =>
      other === position
        ? { hole: [...hole, situation.hole], weight }
        : holdings.cards.flatMap((cards, holding) =>
            range[holding] > 0 && !overlap([...hole, situation.hole], cards)
              ? { hole: [...hole, cards], weight: weight * range[holding] }
              : [],
          ),
    );
  }
  const total = sumOf(worlds, () => 1);
  return total === 0
    ? null
    : { trials: [actions.map((action) => follow(situation, action, worlds) / total)] };
}

function sumOf(worlds: readonly World[], valueIn: (world: World) => number): number {
  return worlds.reduce((sum, world) => sum + world.weight * valueIn(world), 0);
}

function overlap(holes: World["hole"], cards: readonly Card[]): boolean {
  return holes.some((hole) => hole.some((card) => cards.includes(card)));
}
