import type { Losses } from "../../core/coach/losses.ts";
import type { MatchSummary } from "../../core/store/matches/queries.ts";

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

export function basisOf({ bot, plays }: CoachView): string {
  return plays
    ? `Values are against the hands that ${bot} would play this way, and never its actual cards.`
    : `Values are against the hands that ${bot} would hold in the opponent's place. The real opponent may play otherwise.`;
}
