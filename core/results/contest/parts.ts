import type { Style } from "../figures/style.ts";
import type { Seating } from "./schedule.ts";

/** Hand numbers: from `from`, up to but not including `to`. */
export interface HandRange {
  readonly from: number;
  readonly to: number;
}

/** Some hands of one seating's match, to be played. */
export interface Part extends HandRange {
  readonly seating: Seating;
  /** Names the set of bots that plays it. A set is started by its first part, and gets its parts in rising order. */
  readonly botSet: number;
  /** In a resumed contest, those of its hands that were played before, counted from `from`. */
  readonly earlier?: readonly (EarlierHand | undefined)[];
}

export interface EarlierHand {
  /** Its `STATE` line. */
  readonly line: string;
  /** AIVAT's values by position, if the log has them. */
  readonly aivat?: readonly number[];
}

/** What came of a part. It has fewer hands than were asked for only after a fault or an interruption. */
export interface PlayedPart {
  readonly from: number;
  readonly hands: number;
  /** The hands' results, as `PackedHands` holds them. Their players are entrants. */
  readonly results: Float64Array;
  /** This and `styles` are by seat. */
  readonly totals: readonly number[];
  readonly styles: readonly Style[];
  /** The hands' `STATE` lines, without the last line end. Empty if no log is kept, or it has them already. */
  readonly log: string;
  readonly fault: Fault | null;
}

/** A bot's program crashed, stalled or broke the protocol. */
export interface Fault {
  readonly entrant: number;
  /** Whole sentences, which name the bot. */
  readonly reason: string;
}

/** How one run of a bot's program went. */
export interface ProgramReport {
  readonly name: string;
  /** How many of its answers were illegal or unreadable, and were changed to legal actions. A policy program's never are. */
  readonly correctedActions?: number;
  /** For a policy program that AIVAT was to use: a question that it answered in two ways, with both answers. */
  readonly contradiction?: string;
  /** Whether it wrote to its standard error, and nobody has been shown any of that. */
  readonly unseenErrors: boolean;
  /** If play was interrupted, sentences with the end of what it printed. Otherwise empty. */
  readonly lastOutput: string;
}

/** A worker that plays parts on one core. It keeps its sets of bots running between parts. */
export interface Job {
  play(part: Part): Promise<PlayedPart>;
  /** Ends a set of bots, if it was started. Gives a report on each of its programs. */
  dismiss(botSet: number): Promise<ProgramReport[]>;
  /** Cuts short the part in play, and all later ones. */
  interrupt(): void;
}

/** The most hands in a part, and in a block. */
const MAX_HANDS = 4096;
/** A part is long enough to outweigh its cost, and short enough to keep the log and the progress up to date. */
const PART_MS = 100;

/** The hands that one of several sets of bots plays, where they take turns at equal blocks of a range. */
export function* blocksOf({ from, to }: HandRange, turn: number, sets: number): Generator<HandRange> {
  const rounds = sets === 1 ? 1 : Math.ceil((to - from) / (sets * MAX_HANDS));
  const size = Math.ceil((to - from) / (sets * rounds));
  for (let start = from + turn * size; start < to; start += sets * size)
    yield { from: start, to: Math.min(to, start + size) };
}

/** How many hands to ask for next, after this many took so long. No result depends on it. */
export function nextPartSize(hands: number, ms: number): number {
  return Math.max(1, Math.min(MAX_HANDS, 4 * hands, Math.floor((hands * PART_MS) / ms)));
}
