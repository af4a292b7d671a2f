import { type Action, type Betting, CALL, nearestLegal } from "../poker/betting.ts";
import { PokerError } from "../poker/errors.ts";
import type { Game } from "../poker/game.ts";
import { parseAnswer } from "../poker/notation/action.ts";
import { makeMatchState, parseMatchState } from "../poker/notation/state.ts";

/** A state in which a client is to act. */
export interface Question {
  readonly line: string;
  readonly betting: Betting;
}

/**
 * Told of an answer that was ignored, or changed to a legal action. The warnings are the reference dealer's, word
 * for word, since people's scripts look for them.
 */
export type Warn = (warning: string, fault: AnswerFault) => void;

interface AnswerFault {
  readonly code: "unreadable" | "unrequested" | "changed";
  /** The client's line, and the last state that it was sent. */
  readonly line: string;
  readonly state: string;
}

export const UNREQUESTED = "ignoring un-requested response";
const STATE_FIELDS = 5;

/** The legal action that a client's line comes to, or null if the line does not answer the question. */
export function readAnswer(game: Game, question: Question, line: string, warn?: Warn): Action | null {
  const { length } = question.line;
  const changed = (warning: string): void => warn?.(warning, { code: "changed", line, state: question.line });
  if (line[length] === ":" && line.startsWith(question.line)) {
    return legalAnswer(game, question.betting, line.slice(length + 1), changed);
  }
  const fields = line.split(":", STATE_FIELDS + 1);
  const answered = canonicalState(game, fields.slice(0, STATE_FIELDS).join(":").trimEnd());
  if (answered === question.line)
    return legalAnswer(game, question.betting, fields[STATE_FIELDS] ?? "", changed);
  const code = answered === null ? "unreadable" : "unrequested";
  warn?.(answered === null ? "bad state format in response" : UNREQUESTED, {
    code,
    line,
    state: question.line,
  });
  return null;
}

/** A state as the dealer spells it, or null if it is unreadable. */
function canonicalState(game: Game, state: string): string | null {
  try {
    return makeMatchState(game, parseMatchState(game, state));
  } catch (error) {
    if (error instanceof PokerError) return null;
    throw error;
  }
}

function legalAnswer(game: Game, betting: Betting, text: string, changed: (warning: string) => void): Action {
  const wanted = parseAnswer(game, text);
  if (wanted === null) {
    changed(`${/^[rb]/i.test(text) ? "bad action format in response" : "invalid action"}, changed to call`);
    return CALL;
  }
  const action = nearestLegal(game, betting, wanted);
  if (action.type !== wanted.type) changed("invalid action, changed to call");
  else if (action.type === "raise" && wanted.type === "raise" && action.to !== wanted.to) {
    const way = Number(action.to) > Number(wanted.to) ? "increased" : "decreased";
    changed(`raise of ${wanted.to} ${way} to ${action.to}`);
  }
  return action;
}
