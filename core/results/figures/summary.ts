import { type Verdict, verdictOf } from "../verdict/verdict.ts";
import { type PlayerResult, resultsOf } from "./player-results.ts";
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
  readonly verdict: Verdict;
}

/** `reader` is the player whom the verdict calls "you". */
export function summaryOf({ game, names, tally, styles }: Report, reader: number | null = null): Summary {
  const players = resultsOf(game, tally).map((result, at) => ({ ...result, rates: ratesOf(styles[at]) }));
  return {
    hands: tally.hands,
    players,
    ranked: [...players.keys()].sort((a, b) => players[b].total - players[a].total),
    verdict: verdictOf(tally, names, reader),
  };
}
