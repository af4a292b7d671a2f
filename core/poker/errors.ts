/** The kinds of `PokerError`. A code keeps its meaning for good, and later releases may add more. */
export type PokerErrorCode =
  /** Text that is not a card, an action, a hand's state, a game's definition, a file of hands, or a strategy. */
  | "invalid_card"
  | "invalid_action"
  | "invalid_state"
  | "invalid_game"
  | "invalid_history"
  | "invalid_strategy"
  /** An action that can be read, and breaks a rule. */
  | "illegal_action"
  | "hand_over"
  | "hand_not_over"
  /** The answer depends on cards that were not shown. */
  | "unknown_cards"
  /** A valid game that is too large for the task, or of the wrong kind. */
  | "unsupported_game"
  /** The code of an error that another program made without one. */
  | "other";

/** Text or an action that breaks a rule of poker or of a notation. The message is for people, and the code for programs. */
export class PokerError extends Error {
  override name = "PokerError";
  readonly code: PokerErrorCode;

  constructor(message?: string, options?: { readonly code?: PokerErrorCode; readonly cause?: unknown }) {
    super(message, options);
    this.code = options?.code ?? "other";
  }
}

/** Our own errors are made with this, so that none lacks a code. */
export function pokerError(code: Exclude<PokerErrorCode, "other">, message: string): PokerError {
  return new PokerError(message, { code });
}

/** Quotes someone's text in a message: short, on one line, and free of control characters. */
export function quote(text: string, most = 40): string {
  const shown = text.length > most ? `${text.slice(0, most)}…` : text;
  return `"${shown.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, "?")}"`;
}

/** An error for a log: its stack alone, less any state that it quotes, since a state holds cards. */
export function describeError(error: unknown): string {
  const text = error instanceof Error ? (error.stack ?? error.message) : String(error);
  return text.replace(/(MATCH)?STATE:\S+/g, "[state]");
}
