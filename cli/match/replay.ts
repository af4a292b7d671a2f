// Deals the hands of an earlier log again, so that a resumed match comes to the state in which it was stopped.
import type { Player } from "../../core/dealer/play.ts";
import { parseStateLine } from "../../core/histories/acpc-log/format.ts";
import { type Action, actionOf, type Move, nearestLegal } from "../../core/poker/betting.ts";
import { PokerError, quote } from "../../core/poker/errors.ts";
import type { Game } from "../../core/poker/game.ts";
import type { MatchState } from "../../core/poker/hand.ts";
import type { EarlierHand } from "../../core/results/contest/parts.ts";

/**
 * How a player goes through a logged hand.
 * - `plays`: as it did before, since its generator runs on from hand to hand.
 * - `watches`: its actions come from the log, and it may learn from the hand.
 * - `absent`: its actions come from the log, and it is told nothing. So a program is not asked twice.
 */
export type Role = "plays" | "watches" | "absent";

export function replaying(
  player: Player,
  role: Role,
  earlier: (hand: number) => EarlierHand | undefined,
): Player {
  if (role === "plays") return player;
  const isTold = ({ number }: MatchState): boolean => role === "watches" || earlier(number) === undefined;
  return {
    see: player.see && ((state, game) => isTold(state) && player.see?.(state, game)),
    observe: player.observe && ((state, game) => isTold(state) && player.observe?.(state, game)),
    decide(state, game) {
      const logged = earlier(state.number);
      return logged === undefined ? player.decide(state, game) : loggedAction(game, state, logged);
    },
  };
}

/** The log's hand is not the one that this contest gives. */
export function mismatch({ line }: EarlierHand): Error {
  return new Error(
    `The log's hand ${quote(line, 200)} is not what this command plays. Give the same game, bots and --jobs as before.`,
  );
}

function loggedAction(game: Game, { betting }: MatchState, logged: EarlierHand): Action {
  try {
    const move: Move | undefined = parseStateLine(game, logged.line).hand.betting.moves[betting.moves.length];
    if (move !== undefined) return nearestLegal(game, betting, actionOf(game, move));
  } catch (error) {
    if (!(error instanceof PokerError)) throw error;
  }
  throw mismatch(logged);
}
