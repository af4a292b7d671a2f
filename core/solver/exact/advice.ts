import { rewindBetting } from "../../poker/betting.ts";
import type { Game } from "../../poker/game.ts";
import type { MatchState } from "../../poker/hand.ts";
import { makeAction } from "../../poker/notation/action.ts";
import { choicesAt, type Strategy } from "./strategy.ts";

/** How the equilibrium would have played one decision of a hand. */
export interface Advice {
  /** An index into `betting.moves`. */
  readonly move: number;
  /** Every legal action, as ACPC text. The probabilities sum to 1. */
  readonly choices: readonly { readonly action: string; readonly probability: number }[];
}

/** Advice on each decision that the state's own position has made, from what it could see at the time. */
export function adviseOn(game: Game, strategy: Strategy, state: MatchState): Advice[] {
  const view = { hole: state.hole[state.position], board: state.board };
  return state.betting.moves.flatMap(({ position }, move) => {
    if (position !== state.position) return [];
    const choices = choicesAt(game, strategy, rewindBetting(game, state.betting, move), view);
    return {
      move,
      choices: choices.map(({ action, probability }) => ({ action: makeAction(action), probability })),
    };
  });
}
