import {
  actionOf,
  applyAction,
  type Betting,
  legalActions,
  type Move,
  potOf,
  startBetting,
} from "../../../core/poker/betting.ts";
import type { Game } from "../../../core/poker/game.ts";

/** What a player has to answer. */
export const FACINGS = ["nothing", "blind", "bet", "raise"] as const;

/** A decision, in the few terms that predict how players act. */
export interface Spot {
  readonly round: number;
  readonly facing: (typeof FACINGS)[number];
  /** The chips to call, as a share of the pot before the call. */
  readonly price: number;
  /** Other players who have not folded. */
  readonly opponents: number;
}

export interface PlayedSpot {
  readonly spot: Spot;
  readonly move: Move;
  readonly couldRaise: boolean;
  /** What a no-limit raise added, in pots. It is 0 for any move whose size was not a choice. */
  readonly size: number;
}

/** The spot of a position, were it to act on this betting. */
export function spotOf(game: Game, betting: Betting, position: number): Spot {
  const total = Math.min(betting.bet, game.stacks[position]);
  const call = total - betting.spent[position];
  return {
    round: betting.round,
    facing: call === 0 ? "nothing" : FACINGS[1 + Math.min(betting.roundRaises, 2)],
    price: call === 0 ? 0 : call / potUpTo(betting, total),
    opponents: betting.remaining - 1,
  };
}

/** The chips so far that a player can win by putting in this total. */
export function potUpTo(betting: Betting, total: number): number {
  return betting.spent.reduce((pot, spent) => pot + Math.min(spent, total), 0);
}

/** Each move of a hand, with the spot that it answered. */
export function replaySpots(game: Game, moves: readonly Move[]): PlayedSpot[] {
  const betting = startBetting(game);
  return moves.map((move) => {
    const { call, raise } = legalActions(game, betting);
    const sized = move.type === "raise" && raise !== null && move.spent > raise.min;
    const size = sized ? (move.spent - betting.bet) / Math.max(1, potOf(betting) + call) : 0;
    const spot = spotOf(game, betting, move.position);
    applyAction(game, betting, actionOf(game, move));
    return { spot, move, couldRaise: raise !== null, size };
  });
}
