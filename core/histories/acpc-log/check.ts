import { allHoleCardsKnown, allInPayoffs } from "../../poker/all-in.ts";
import { isShowdown } from "../../poker/betting.ts";
import { PokerError, pokerError, quote } from "../../poker/errors.ts";
import type { Game } from "../../poker/game.ts";
import { payoffsOf } from "../../poker/payoffs.ts";
import { findShippedGame, SHIPPED_GAMES } from "../../poker/shipped-games.ts";
import { LogError } from "../error.ts";
import { type LoggedHand, type LogHeader, makeValue, parseStateLine } from "./format.ts";

/** One unit of a log's sixth decimal, which allows for a writer that rounds or cuts. */
export const LOG_PRECISION = 1e-6;
/** Once this many hands have fitted the game, an error is blamed on its line, and no longer on a wrong game. */
const HANDS_TO_TRUST_GAME = 50;

/** The name of the file that a header gives as its game, without its folder. */
export function gameFileOf(header: LogHeader): string {
  return header.game.split(/[\\/]/).at(-1) ?? "";
}

/** The shipped game that a header names. */
export function gameNamedBy(header: LogHeader): Game | undefined {
  return findShippedGame(gameFileOf(header))?.game;
}

/** Replays one match's `STATE` lines, and keeps the first few to tell a wrong game from a wrong line. */
export class HandChecker {
  readonly #firstLines: string[] = [];
  readonly game: Game;

  constructor(game: Game) {
    this.game = game;
  }

  /** Gives the hand with its exact payoffs as `values`. Throws if it breaks a rule or states other payoffs. */
  check(text: string, line: number): LoggedHand {
    try {
      const logged = replay(this.game, text);
      if (this.#firstLines.length < HANDS_TO_TRUST_GAME) this.#firstLines.push(text);
      return logged;
    } catch (error) {
      if (!(error instanceof PokerError)) throw error;
      if (error instanceof AdjustedAlready) throw new LogError(line, error.message);
      const fitting = gamesThatFit([...this.#firstLines, text]);
      const hint =
        fitting !== null
          ? ` The game looks wrong: this hand fits ${fitting}.`
          : this.#firstLines.length < HANDS_TO_TRUST_GAME
            ? " If the log is sound, the game is wrong."
            : "";
      throw new LogError(line, error.message + hint, hint !== "");
    }
  }
}

/** The error for a log whose game was not given, and is not one that we ship. */
export function unknownGame(header: LogHeader | null, text: string, line: number): LogError {
  const cause =
    header === null
      ? "The log has no header to name its game."
      : `The header names the game ${quote(header.game, 200)}, which is not a shipped one.`;
  const fitting = gamesThatFit([text]);
  return new LogError(line, fitting === null ? cause : `${cause} This hand fits ${fitting}.`, true);
}

class AdjustedAlready extends PokerError {}

function replay(game: Game, text: string): LoggedHand {
  const { hand, values, names } = parseStateLine(game, text);
  const payoffs = payoffsOf(hand);
  if (agree(values, payoffs)) return { hand, values: payoffs, names };
  const [stated, due] = [values, payoffs].map((chips) => chips.map(makeValue).join("|"));
  const fault = `The payoffs are ${stated}, but the rules give ${due}.`;
  const adjustable = isShowdown(hand.betting) && allHoleCardsKnown(hand);
  if (!adjustable || !agree(values, allInPayoffs(game, hand))) throw pokerError("invalid_history", fault);
  throw new AdjustedAlready(`${fault} They are already all-in adjusted: use the dealer's own log.`, {
    code: "invalid_history",
  });
}

function agree(stated: readonly number[], due: readonly number[]): boolean {
  return due.every((chips, position) => Math.abs(chips - stated[position]) < LOG_PRECISION);
}

function gamesThatFit(lines: readonly string[]): string | null {
  const fits = SHIPPED_GAMES.filter(({ game }) => {
    try {
      for (const text of lines) replay(game, text);
      return true;
    } catch (error) {
      if (error instanceof PokerError) return false;
      throw error;
    }
  });
  return fits.length === 0 ? null : fits.map(({ name }) => name).join(" or ");
}
