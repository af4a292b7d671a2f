import type { Report } from "../figures/report.ts";
import type { Contest, ContestPlan } from "./contest.ts";
import type { Fault } from "./parts.ts";
import { instantRunoff, type Placing, totalBankroll } from "./rankings.ts";
import type { CrossTable } from "./standings.ts";

/** All that there is to say of a contest that has ended. */
export interface Outcome extends Report {
  readonly ending: Contest["ending"];
  /** Null unless it was a round robin. */
  readonly crossTable: CrossTable | null;
  /** Null unless it was a round robin that came to its end, with a table at which no bot that failed sat. */
  readonly rankings: Rankings | null;
  readonly failedTables: readonly FailedTable[];
}

export interface Rankings {
  readonly totalBankroll: readonly Placing[];
  readonly instantRunoff: readonly Placing[];
}

interface FailedTable {
  readonly entrants: readonly number[];
  /** How many it played before the fault. */
  readonly hands: number;
  readonly fault: Fault;
}

export function outcomeOf(
  { game, names, untilDecided, adjust, duplicate }: ContestPlan,
  { standings, ending }: Contest,
): Outcome {
  const { tally, styles, tables } = standings;
  const failedTables = tables.flatMap(({ entrants, hands, fault }) =>
    fault ? [{ entrants, hands, fault }] : [],
  );
  // A bot that failed played a different number of hands against each opponent, so none of its tables counts towards
  // the rankings.
  const ranked = [...names.keys()].filter((at) => failedTables.every(({ fault }) => fault.entrant !== at));
  const rankings =
    tables.length > 1 && ending !== null && ranked.length >= game.players
      ? { totalBankroll: totalBankroll(tables, ranked), instantRunoff: instantRunoff(tables, ranked) }
      : null;
  const crossTable = standings.crossTable(game, adjust);
  const needsAllPlayed = tables.length > 1 || (duplicate && game.players > 2);
  const uneven = needsAllPlayed && (ending === null || failedTables.length > 0);
  return {
    game,
    names,
    tally,
    styles,
    untilDecided,
    uneven,
    adjust,
    ending,
    crossTable,
    rankings,
    failedTables,
  };
}
