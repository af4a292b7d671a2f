import { type Betting, legalActions, potOf } from "./betting.ts";
import type { Game } from "./game.ts";

/**
 * The total that a player had to match when a round began. The protocol counts raises from the start of the
 * hand and players count them from here. Blinds belong to the first round, unless all are equal: then they
 * are antes, and come before it.
 */
export function roundBase(game: Game, betting: Betting, round = betting.round): number {
  return Math.max(
    anteOf(game),
    ...betting.moves.filter((move) => move.round < round).map((move) => move.spent),
  );
}

/**
 * The blind that an ACPC game has every player post, or 0 if their blinds differ. A game that states its big blind has
 * none, even if short stacks make the blinds equal.
 */
export function anteOf({ blinds, bigBlind }: Game): number {
  return bigBlind === undefined && blinds.every((blind) => blind === blinds[0]) ? blinds[0] : 0;
}

/** The total for the hand after calling, and then raising by a part of the pot that the call makes. */
export function potRaise(game: Game, betting: Betting, part: number): number {
  return betting.bet + Math.round(part * (potOf(betting) + legalActions(game, betting).call));
}

/** The totals that a no-limit player may raise to where only the pot and all-in are allowed. */
export function potOrAllIn(game: Game, betting: Betting): number[] {
  const { raise } = legalActions(game, betting);
  if (raise === null) return [];
  const pot = potRaise(game, betting, 1);
  return pot >= raise.min && pot < raise.max ? [pot, raise.max] : [raise.max];
}
