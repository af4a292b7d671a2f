import { PokerError } from "../poker/errors.ts";

/** A fault in a log. The message starts with the line, unless the fault is the whole file's. */
export class LogError extends PokerError {
  override name = "LogError";
  /** Counted from 1. */
  readonly line: number | null;
  /** The message without its line. */
  readonly reason: string;
  /** Whether naming the game, or another one, might mend it. */
  readonly doubtsGame: boolean;

  constructor(line: number | null, reason: string, doubtsGame = false) {
    super(line === null ? reason : `Line ${line}: ${reason}`, { code: "invalid_history" });
    this.line = line;
    this.reason = reason;
    this.doubtsGame = doubtsGame;
  }
}

/**
 * The file is not a log at all. That is an error for a file that was named, and not for one found in a folder or an
 * archive.
 */
export class NoHandsError extends LogError {
  constructor(reason: string) {
    super(null, reason);
  }
}

/** A hand is not valid PHH. That spoils a match, but among hand histories only the hand is skipped. */
export class PhhError extends LogError {}

/** The hands are not those of one ACPC game, and may be read as hand histories. A site's file has no `line`. */
export class NoMatchError extends LogError {}
