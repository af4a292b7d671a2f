// What a reader of hand histories gives for each hand: its record, or the reason why there is none.
import { PokerError } from "../../poker/errors.ts";
import type { HandRecord } from "./record.ts";

export const SKIP_CAUSES = [
  "other_game",
  "other_site",
  "cancelled",
  "cut_short",
  "unbalanced",
  "unreadable",
] as const;

export type SkipCause = (typeof SKIP_CAUSES)[number];

interface ReadHand {
  readonly line: number;
  readonly record: HandRecord;
}

export interface SkippedHand {
  readonly line: number;
  readonly cause: SkipCause;
  /** The game or the site, where that is the cause. */
  readonly name?: string;
  /** A sentence. */
  readonly reason: string;
}

export type FoundHand = ReadHand | SkippedHand;

/** Reads one file, line by line. */
export interface RecordReader {
  /** The hands so far, which the caller takes out. */
  readonly ready: FoundHand[];
  read(line: string, ended: boolean): void;
  /** Gives the hands that were left. */
  finish(): Iterable<FoundHand>;
}

/** Why one hand cannot be read. The rest of its file still can. */
export class HandFault extends PokerError {
  readonly why: SkipCause;
  readonly subject: string | undefined;

  constructor(why: SkipCause, reason: string, subject?: string) {
    super(reason, { code: "invalid_history" });
    this.why = why;
    this.subject = subject;
  }
}

export function unreadable(reason: string): HandFault {
  return new HandFault("unreadable", reason);
}

export function cutShort(): HandFault {
  return new HandFault("cut_short", "The hand stops before its end.");
}

export function otherGame(game: string): HandFault {
  return new HandFault("other_game", `The game is ${game}, and only Texas hold'em is read.`, game);
}

/** The skipped hand that an error stands for. An error that is not the file's fault is thrown again. */
export function skippedFor(error: unknown, line: number): SkippedHand {
  if (!(error instanceof PokerError)) throw error;
  if (!(error instanceof HandFault)) return { line, cause: "unreadable", reason: error.message };
  return { line, cause: error.why, ...(error.subject && { name: error.subject }), reason: error.message };
}

/** Names that other games go by. Where two fit, the first is the better. */
const OTHER_GAMES: readonly (readonly [RegExp, string])[] = [
  [/Courchevel/i, "Courchevel"],
  [/Omaha|\bPLO|Big O\b/i, "Omaha"],
  [/6\+|Six Plus|Short ?Deck/i, "short-deck hold'em"],
  [/Razz/i, "razz"],
  [/Stud/i, "stud"],
  [/Badugi|Badeucy|Badacey/i, "badugi"],
  [/Draw|Lowball|\b2-7\b/i, "draw poker"],
  [/Split Hold/i, "Split Hold'em"],
  [/Swap Hold/i, "Swap Hold'em"],
  [/Fusion/i, "Fusion"],
  [/Pineapple/i, "Pineapple"],
];

/** The betting of a game that a site calls by these words. Throws, naming the game, unless it is Texas hold'em. */
export function bettingOf(words: string): HandRecord["betting"] {
  const other = OTHER_GAMES.find(([pattern]) => pattern.test(words));
  if (other !== undefined) throw otherGame(other[1]);
  if (!/Hold['’]?em/i.test(words)) throw otherGame("one that is unknown here");
  if (/No[ -]Limit|\bNL\b/i.test(words)) return "nolimit";
  if (/Pot[ -]Limit|\bPL\b/i.test(words)) return "potlimit";
  if (/Limit|\bFL\b/i.test(words)) return "limit";
  throw unreadable("The hand does not say whether it is limit or no-limit.");
}
