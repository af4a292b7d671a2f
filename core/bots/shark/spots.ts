import {
  actionOf,
  antesOf,
  applyAction,
  type Betting,
  legalActions,
  type Move,
  potOf,
  startBetting,
} from "../../poker/betting.ts";
import { type Game, liveStack } from "../../poker/game.ts";

/** What a player has to answer. An `aggressor` made the last round's last raise, and has yet to act in this one. */
export const FACINGS = ["nothing", "aggressor", "blind", "bet", "raise"] as const;

/** A decision, in the few terms that predict how players act. */
export interface Spot {
  readonly round: number;
  readonly facing: (typeof FACINGS)[number];
  /** The chips to call, as a share of the pot before the call. At 0 he may check. */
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
  const total = Math.min(betting.bet, liveStack(game, position));
  const call = total - betting.spent[position];
  return {
    round: betting.round,
    facing: facingOf(betting, position, call),
    price: call === 0 ? 0 : call / potUpTo(betting, total),
    opponents: betting.remaining - 1,
  };
}

function facingOf({ moves, round, roundRaises }: Betting, position: number, call: number): Spot["facing"] {
  if (call > 0) return roundRaises === 0 ? "blind" : roundRaises === 1 ? "bet" : "raise";
  const raise = moves.findLast(({ type }) => type === "raise");
  if (raise?.round !== round - 1 || raise.position === position) return "nothing";
  return moves.findLast((move) => move.position === raise.position) === raise ? "aggressor" : "nothing";
}

/** The chips so far that a player can win by putting in this total. */
export function potUpTo(betting: Betting, total: number): number {
  return betting.spent.reduce((pot, spent) => pot + Math.min(spent, total), antesOf(betting));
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
