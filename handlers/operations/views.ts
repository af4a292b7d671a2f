// What operations give to pages and to the API. It has only types, and is the one file of the handlers that templates import.

import type { Losses } from "../../core/coach/losses.ts";
import type { HandRecord } from "../../core/histories/records/record.ts";
import type { Game } from "../../core/poker/game.ts";
import type { Figures } from "../../core/results/figures/player-results.ts";
import type { PlayerRecord } from "../../core/results/figures/record.ts";
import type { OwnerResult } from "../../core/results/histories/figures.ts";
import type { EstimatorName } from "../../core/results/luck/estimates.ts";
import type { Import } from "../../core/store/imports/documents.ts";
import type { Member } from "../../core/store/leaderboard/documents.ts";
import type { Match } from "../../core/store/matches/document.ts";
import type { MatchSummary } from "../../core/store/matches/queries.ts";

export interface Rate {
  readonly mbbPerHand: number;
  readonly ci95: number | null;
}

export interface Standing extends Rate {
  readonly name: string;
  readonly kind: Member["kind"];
  readonly hands: number;
}

export interface BoardChoice {
  readonly game: string;
  readonly title: string;
  readonly bot: string;
}

export interface BoardView extends BoardChoice {
  /** Null until a member has played the bot. */
  readonly version: string | null;
  readonly versions: readonly string[];
  readonly choices: readonly BoardChoice[];
  readonly entries: readonly Standing[];
  /** The name under which the viewer has joined, and their results on this board. */
  readonly name: string | null;
  readonly own: Standing | null;
  /** How many of those hands have stalled, and count as folded for now. */
  readonly ownStalled: number;
}

/** A player's sums over the matches of one game against one set of opponents. */
export interface RecordRow {
  readonly game: Game;
  readonly isCash: boolean;
  /** Null if the host changed it. */
  readonly bigBlind: number | null;
  readonly opponents: readonly string[];
  readonly matches: number;
  /** When the first and the last of them began. */
  readonly first: Date;
  readonly last: Date;
  readonly record: PlayerRecord;
}

export interface RematchOffer {
  /** The match that has ended. */
  readonly match: MatchSummary;
  readonly from: string;
}

/** The bot whose strategy judges a match. */
export interface CoachView {
  readonly bot: string;
  /** Whether it plays in the match. If not, opponents are only taken to play as it would. */
  readonly plays: boolean;
}

/** A match's review, as far as it has come and as far as the viewer may see it. */
export interface ReviewView {
  readonly coach: CoachView;
  readonly hands: number;
  readonly pending: boolean;
  /** Whether an earlier coach's review is being graded again. */
  readonly outdated: boolean;
  readonly mayAsk: boolean;
  readonly players: readonly { readonly seat: number; readonly losses: Losses }[];
}

export interface MatchLosses {
  readonly match: MatchSummary;
  readonly losses: Losses;
}

/** A player's losses, match by match. */
export interface LossTrendView {
  readonly rows: readonly MatchLosses[];
  /** How many of the matches are being graded again. */
  readonly outdated: number;
}

interface StudyResult extends Figures {
  readonly estimator: EstimatorName | null;
}

export interface ParticipantRow {
  readonly code: string;
  readonly match: string;
  readonly pair: number | null;
  readonly agreedAt: Date;
  readonly status: Match["status"];
  /** Whether their match waits for them to come back, after a timeout. */
  readonly paused: boolean;
  readonly hands: number;
  /** How many of their decisions the clock made, and whether that is too many for a code or the pooled rate. */
  readonly timeouts: number;
  readonly playedByClock: boolean;
  /** In chips, luck included. */
  readonly total: number;
  readonly result: StudyResult | null;
  readonly completionCode: string | null;
}

export interface Findings {
  readonly participants: readonly ParticipantRow[];
  /** `groups` are the people, or the pairs, that its interval is taken over. */
  readonly pooled: (StudyResult & { readonly hands: number; readonly groups: number }) | null;
  /** Whether some hands have yet to be analysed. */
  readonly pending: boolean;
}

/** A player's imports of hand histories, and their results over all of them. */
export interface ImportsView {
  readonly imports: readonly Import[];
  readonly results: readonly OwnerResult[];
  /** Whether a sidecar has yet to finish with some, and whether none is running. */
  readonly pending: boolean;
  readonly lacksSidecar: boolean;
}

export interface ListedHand {
  readonly id: string;
  /** Its place among the player's hands. */
  readonly order: string;
  readonly record: HandRecord;
}

export interface HandList {
  readonly hands: readonly ListedHand[];
  /** How many fit the filter, on all pages. */
  readonly count: number;
  readonly hasOlder: boolean;
  readonly hasNewer: boolean;
}
