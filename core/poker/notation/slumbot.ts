// The betting of Slumbot's API: `k` checks, `c` calls, `f` folds, and `bN` makes the round's total N.
import { roundBase } from "../bet-sizes.ts";
import {
  type Action,
  actionOf,
  applyAction,
  type Betting,
  CALL,
  FOLD,
  legalActions,
  raiseTo,
  startBetting,
} from "../betting.ts";
import { pokerError, quote } from "../errors.ts";
import type { Game } from "../game.ts";

/** The one game that the API has. */
export const SLUMBOT_GAME = "holdem.nolimit.2p.reverse_blinds";

export function makeSlumbotAction(game: Game, betting: Betting, action: Action): string {
  if (action.type === "raise") return `b${(action.to ?? 0) - roundBase(game, betting)}`;
  if (action.type === "fold") return "f";
  return legalActions(game, betting).call > 0 ? "c" : "k";
}

/** Reads one action at a turn. Throws unless it is legal, and is the right letter for it. */
export function parseSlumbotAction(game: Game, betting: Betting, text: string): Action {
  if (betting.actor === null) throw pokerError("hand_over", "The hand is over.");
  const { call, raise } = legalActions(game, betting);
  if (text === "k" && call > 0) throw pokerError("illegal_action", "Illegal check: there is a bet to call.");
  if ((text === "c" || text === "f") && call === 0)
    throw pokerError(
      "illegal_action",
      `Illegal ${text === "c" ? "call" : "fold"}: there is no bet. Send k to check.`,
    );
  if (text === "k" || text === "c" || text === "f") return text === "f" ? FOLD : CALL;
  if (!/^b\d{1,9}$/.test(text))
    throw pokerError(
      "invalid_action",
      `${quote(text)} is not an action. Send k, c, f, or b and the round's total.`,
    );
  if (raise === null) throw pokerError("illegal_action", "Illegal bet: only a call or a fold is left.");
  const base = roundBase(game, betting);
  const to = base + Number(text.slice(1));
  if (to < raise.min || to > raise.max)
    throw pokerError(
      "illegal_action",
      `Illegal bet size: it must be from ${raise.min - base} to ${raise.max - base}.`,
    );
  return raiseTo(game, to);
}

export function makeSlumbotBetting(game: Game, { moves }: Pick<Betting, "moves">): string {
  const betting = startBetting(game);
  let text = "";
  for (const move of moves) {
    const action = actionOf(game, move);
    text += makeSlumbotAction(game, betting, action);
    applyAction(game, betting, action);
    text += "/".repeat(betting.round - move.round);
  }
  return text;
}

/** The rules say where rounds end, so slashes may be missing. */
export function parseSlumbotBetting(game: Game, text: string): Betting {
  const betting = startBetting(game);
  for (const action of text.match(/b\d*|[^/]/g) ?? [])
    applyAction(game, betting, parseSlumbotAction(game, betting, action));
  return betting;
}
