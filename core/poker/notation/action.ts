import { type Action, actionOf, applyAction, type Betting, CALL, FOLD, startBetting } from "../betting.ts";
import { PokerError, pokerError, quote } from "../errors.ts";
import type { Game } from "../game.ts";

/** Prints `f`, `c`, `r` or `r300`. */
export function makeAction(action: Action): string {
  if (action.type === "raise") return action.to === undefined ? "r" : `r${action.to}`;
  return action.type === "fold" ? "f" : "c";
}

/** Reads `f`, `c`, `r` or `r300`, and as dealers do, `k`, `b` and upper case. */
export function parseAction(text: string): Action {
  if (!/^(?:[fck]|[rb]\d{0,15})$/i.test(text)) {
    throw pokerError(
      "invalid_action",
      `${quote(text)} is not an action. Actions look like f, c, r and r300.`,
    );
  }
  return toAction(text[0], text.length > 1 ? Number(text.slice(1)) : undefined);
}

/**
 * Reads the action that starts an agent's answer, as leniently as the reference dealer: what follows it is
 * dropped, and so is a size in a limit game. Gives null if there is none.
 */
export function parseAnswer(game: Game, text: string): Action | null {
  if (/^[fck]/i.test(text)) return toAction(text[0], undefined);
  if (game.betting === "limit") return /^[rb]/i.test(text) ? toAction("r", undefined) : null;
  const size = /^[rb]\s*([+-]?\d+)/i.exec(text)?.[1];
  return size === undefined ? null : toAction("r", Number(size));
}

/** Prints a hand's betting: `r300c/cr900`. */
export function makeBetting(game: Game, betting: Betting): string {
  let text = "";
  let round = 0;
  for (const move of betting.moves) {
    for (; round < move.round; round++) text += "/";
    text += makeAction(actionOf(game, move));
  }
  for (; round < betting.round; round++) text += "/";
  return text;
}

/** Replays a hand's betting under the rules. Throws at the first action that breaks one. */
export function parseBetting(game: Game, text: string): Betting {
  const betting = startBetting(game);
  let slashes = 0;
  for (let start = 0, end = 1; start < text.length; start = end++) {
    if (text[start] === "/") {
      if (++slashes > betting.round) throw misplaced(text, start, "The round is not over.");
      continue;
    }
    while (text[end] >= "0" && text[end] <= "9") end++;
    if (betting.actor !== null && slashes < betting.round) throw misplaced(text, start, "The round is over.");
    try {
      applyAction(game, betting, parseAction(text.slice(start, end)));
    } catch (error) {
      throw error instanceof PokerError ? misplaced(text, start, error.message) : error;
    }
  }
  return betting;
}

function toAction(letter: string, to: number | undefined): Action {
  if ("fF".includes(letter)) return FOLD;
  if ("ckCK".includes(letter)) return CALL;
  return to === undefined ? { type: "raise" } : { type: "raise", to };
}

function misplaced(text: string, at: number, rule: string): PokerError {
  const word = /^.\d*/s.exec(text.slice(at))?.[0] ?? "";
  const place = at === 0 ? "as the first action" : `after ${quote(text.slice(0, at), 200)}`;
  return pokerError("invalid_state", `${quote(word)} is illegal ${place}. ${rule}`);
}
