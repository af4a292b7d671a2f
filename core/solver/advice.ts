import { rewindBetting } from "../poker/betting.ts";
import { boardSize, type Game } from "../poker/game.ts";
import type { MatchState } from "../poker/hand.ts";
import { makeAction } from "../poker/notation/action.ts";
import type { Policy } from "./policy.ts";

/** How a policy would have played one decision of a hand. */
export interface Advice {
  /** An index into `betting.moves`. */
  readonly move: number;
  /** Its actions, as ACPC text. The probabilities sum to 1. */
  readonly choices: readonly { readonly action: string; readonly probability: number }[];
}

/** Advice on each decision that the state's own position has made, from what it could see at the time. */
export function adviseOn(game: Game, policy: Policy, state: MatchState): Advice[] {
  return state.betting.moves.flatMap(({ position }, move) => {
    if (position !== state.position) return [];
    const betting = rewindBetting(game, state.betting, move);
    const board = state.board.slice(0, boardSize(game, betting.round));
    const choices = policy.choices({ betting, board }, state.hole[position]);
    return {
      move,
      choices: choices.map(({ action, probability }) => ({ action: makeAction(action), probability })),
    };
  });
}
