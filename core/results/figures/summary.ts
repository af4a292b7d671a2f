import { sentenceOf } from "../verdict/sentence.ts";
import { verdictOf } from "../verdict/verdict.ts";
import { type PlayerResult, playerResultsOf } from "./player-results.ts";
import type { Report } from "./report.ts";
import { ratesOf, type StyleRates } from "./style.ts";

export interface PlayerSummary extends PlayerResult {
  readonly rates: StyleRates;
}

/** A report's figures, ready to be shown. */
export interface Summary {
  readonly hands: number;
  /** In the order of the report's players. */
  readonly players: readonly PlayerSummary[];
  /** Places in `players`, from the greatest total to the least. */
  readonly ranked: readonly number[];
  /** Whether the leader's winnings are more than luck explains. */
  readonly significant: boolean;
  /** The place in `players` of the one who is shown to be better than every other who can be ranked. */
  readonly best: number | null;
  readonly verdict: string;
  /** Whether the verdict passes over the luck-adjusted figures, because they are noisier than the chips. */
  readonly adjustmentIsNoisy: boolean;
}

/** `reader` is the player whom the verdict calls "you". */
export function summaryOf(report: Report, reader: number | null = null): Summary {
  const { game, tally, styles } = report;
  const verdict = { ...verdictOf(tally, report.untilDecided), ...(report.uneven && { best: null }) };
  const players = playerResultsOf(game, tally, report.adjust).map((result, at) => ({
    ...result,
    rates: ratesOf(styles[at]),
  }));
  return {
    hands: tally.hands,
    players,
    ranked: [...players.keys()].sort((a, b) => players[b].total - players[a].total),
    significant: verdict.lead === "beyond_luck",
    best: verdict.best,
    verdict: sentenceOf(report, verdict, reader),
    adjustmentIsNoisy: verdict.evidence.passedOver,
  };
}
