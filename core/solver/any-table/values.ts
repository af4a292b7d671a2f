// What hands won in training. That is against the strategy's own ranges, and a mean over all that shares a row.
import {
  type Action,
  actionOf,
  type Betting,
  bettingAfter,
  CALL,
  checkOrFold,
  potOf,
  rewindBetting,
} from "../../poker/betting.ts";
import type { Card } from "../../poker/cards.ts";
import { boardSize, type Game, liveStack } from "../../poker/game.ts";
import { holdingsOf } from "../../poker/holdings.ts";
import { quickRandom } from "../../poker/quick-random.ts";
import { dealsOf } from "../cards/deals.ts";
import type { PublicState, Valuation } from "../policy.ts";
import { stepsOf } from "../trained/lookup.ts";
import type { TableLookup } from "./lookup.ts";

/** Between rounds, a value is the mean over this many of the next deals, unless a lookahead says how many. */
const DEALS = 16;

/** One turn's actions for one holding: how often it takes each, and what each wins in the whole hand, in chips. */
interface Prospects {
  readonly actions: readonly Action[];
  readonly chances: readonly number[];
  readonly values: readonly number[];
}

/** The value of each of these legal actions. A raise between two sizes that were trained gets a value between theirs. */
export function actionValuesOf(
  lookup: TableLookup,
  game: Game,
  state: PublicState,
  hole: readonly Card[],
  actions: readonly Action[],
): number[] {
  const prospects = prospectsOf(lookup, game, state, hole);
  return actions.map((action) => valueOfAction(game, state.betting, prospects, action));
}

/**
 * Values are known only for a player's own turns. So a hand is worth what its last action was if that still stands,
 * and otherwise what it will be at its next turn, should the others check or fold until then.
 */
export function tableValuation(lookup: TableLookup, game: Game): Valuation {
  return function value(state, position, hole, lookahead?): number {
    const { betting, board } = state;
    if (betting.folded[position]) return -paidBy(betting, position);
    const dealt = board.length >= boardSize(game, betting.round);
    if (dealt && betting.actor === position) {
      const { chances, values } = prospectsOf(lookup, game, state, hole);
      return values.reduce((sum, each, index) => sum + chances[index] * each, 0);
    }
    const last = betting.moves.findLastIndex((move) => move.position === position);
    const allIn = betting.spent[position] === liveStack(game, position);
    if (last >= 0 && (allIn || stillStands(betting, last))) {
      const turn = { betting: rewindBetting(game, betting, last), board };
      return actionValuesOf(lookup, game, turn, hole, [actionOf(game, betting.moves[last])])[0];
    }
    if (allIn || betting.actor === null) return evenShare(betting, position);
    if (dealt) return value({ betting: afterQuietAction(game, betting), board }, position, hole);
    const { boards = DEALS, random = quickRandom(0) } = lookahead ?? {};
    const deals = dealsOf(game, [...hole, ...board], game.boardCards[betting.round], boards, random);
    const values = deals.map((cards) => value({ betting, board: [...board, ...cards] }, position, hole));
    return values.reduce((sum, each) => sum + each) / values.length;

    /** Whether nothing has followed the move but other players' calls and folds, in a round that is still open. */
    function stillStands({ moves, round }: Betting, index: number): boolean {
      if (moves[index].round < round) return !dealt && index === moves.length - 1;
      return moves.slice(index + 1).every(({ type }) => type !== "raise");
    }
  };
}

/** The actor checks or folds, unless it is the last opponent. */
function afterQuietAction(game: Game, betting: Betting): Betting {
  const next = bettingAfter(game, betting, checkOrFold(game, betting));
  return next.actor === null ? bettingAfter(game, betting, CALL) : next;
}

function prospectsOf(lookup: TableLookup, game: Game, state: PublicState, hole: readonly Card[]): Prospects {
  const { betting, board } = state;
  const position = betting.actor ?? 0;
  const { actions, row } = lookup.decisionAt(game, state);
  if (row === null) {
    const share = evenShare(bettingAfter(game, betting, CALL), position);
    return { actions: [CALL], chances: [1], values: [share] };
  }
  const bucket = lookup.boards.bucketsOn(betting.round, board)(holdingsOf(game).indexOf(hole));
  const play = lookup.playOf(row);
  const pot = potOf(betting);
  const paid = paidBy(betting, position);
  // A row is shared by stacks that differ a little, so its figure may be more than can be won or lost at this table.
  const stack = game.stacks[position];
  const most = game.stacks.reduce((sum, other) => sum + other, -stack);
  return {
    actions,
    chances: actions.map((_, index) => stepsOf(play, index, bucket) / play.steps),
    values: actions.map((_, index) =>
      Math.max(-stack, Math.min(most, pot * lookup.gainOf(row, index, bucket) - paid)),
    ),
  };
}

function valueOfAction(game: Game, betting: Betting, { actions, values }: Prospects, action: Action): number {
  const position = betting.actor ?? 0;
  if (action.type === "fold") return -paidBy(betting, position);
  const totalOf = (each: Action): number =>
    each.type === "raise" ? (each.to ?? liveStack(game, position)) : 0;
  const total = totalOf(action);
  const above = actions.findIndex((each) => each.type !== "fold" && totalOf(each) >= total);
  if (above < 0) return values[values.length - 1];
  if (actions[above - 1]?.type !== "raise") return values[above];
  const [small, large] = [above - 1, above].map((index) => totalOf(actions[index]));
  return values[above] + ((values[above - 1] - values[above]) * (large - total)) / (large - small);
}

function paidBy({ spent, antes }: Betting, position: number): number {
  return spent[position] + (antes?.[position].chips ?? 0);
}

/** Where nothing is known of a hand: it wins its part of the dead money, and breaks even with those still in. */
function evenShare(betting: Betting, position: number): number {
  const paid = paidBy(betting, position);
  let dead = 0;
  for (const [other, folded] of betting.folded.entries())
    if (folded) dead += Math.min(paid, paidBy(betting, other));
  return dead / betting.remaining;
}
