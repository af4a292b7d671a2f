/** Text or an action that breaks a rule of poker or of ACPC notation. The message is fit to show a person. */
export class PokerError extends Error {
  override name = "PokerError";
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
