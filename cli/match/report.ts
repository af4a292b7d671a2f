import { makeValue } from "../../core/histories/acpc-log/format.ts";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import type { Contest } from "../../core/results/contest/contest.ts";
import type { Outcome, Rankings } from "../../core/results/contest/outcome.ts";
import type { Placing } from "../../core/results/contest/rankings.ts";
import type { CrossTable } from "../../core/results/contest/standings.ts";
import { type Goal, mayEndEarly } from "../../core/results/contest/stopping.ts";
import { LUCK_REMOVED } from "../../core/results/luck/estimates.ts";
import { verdictOf } from "../../core/results/verdict/verdict.ts";
import { makeTable, reportJson, reportText } from "../results-report.ts";

/** How duplicate and a round robin multiply `--hands`, to be said before the first hand. */
export function sizeText(goal: Goal, { mostHands, standings: { tables } }: Contest): string {
  const orders = tables[0].seatings.length;
  const factors = [
    `--hands ${goal.hands}`,
    ...(orders > 1 ? [`in each of ${orders} orders of seats`] : []),
    ...(tables.length > 1 ? [`at each of ${makeNumber(tables.length)} tables`] : []),
  ];
  return `Playing ${mayEndEarly(goal) ? "up to " : ""}${makeNumber(mostHands)} hands: ${factors.join(" ")}.`;
}

/** What `score --json` would print for the contest's log, plus the fields that only a contest has. */
export function outcomeJson(outcome: Outcome, goal: Goal, more: object = {}): string {
  const { names, crossTable, rankings, failedTables, ending } = outcome;
  const named = (placings: readonly Placing[]): object[] =>
    placings.map(({ entrant, ...placing }) => ({ name: names[entrant], ...placing }));
  return reportJson(outcome, {
    ...(crossTable && {
      crossTable,
      rankings: rankings && {
        totalBankroll: named(rankings.totalBankroll),
        instantRunoff: named(rankings.instantRunoff),
      },
    }),
    ...(failedTables.length > 0 && {
      failedTables: failedTables.map(({ entrants, hands, fault }) => ({
        players: entrants.map((entrant) => names[entrant]),
        hands,
        failed: names[fault.entrant],
        reason: fault.reason,
      })),
    }),
    ...(mayEndEarly(goal) && { endedBy: ending }),
    ...more,
  });
}

/** What `score` would print for the contest's log, after a round robin's cross table and rankings. */
export function outcomeText(outcome: Outcome, goal: Goal, offersAdjust = false): string {
  const { crossTable, rankings } = outcome;
  return [
    crossTable && crossTableText(outcome, crossTable),
    crossTable && failuresText(outcome),
    rankings && rankingsText(outcome, rankings),
    reportText(outcome, offersAdjust),
    endingText(outcome, goal),
  ]
    .filter((section) => section !== null)
    .join("\n\n");
}

function crossTableText({ game, names, failedTables, adjust }: Outcome, crossTable: CrossTable): string {
  const cell = (player: number, opponent: number): string => {
    const result = crossTable[player][opponent]?.luckAdjusted ?? crossTable[player][opponent];
    const failed =
      player !== opponent &&
      failedTables.some(({ entrants }) => entrants.includes(player) && entrants.includes(opponent));
    const interval = result?.ci95 == null ? "" : ` ±${Math.round(result.ci95)}`;
    return `${failed ? "*" : ""}${result === null ? "-" : Math.sign(result.mbbPerHand) * Math.round(Math.abs(result.mbbPerHand))}${interval}`;
  };
  const relation = game.players === 2 ? "against" : "at tables with";
  const rows = names.map((name, player) => [name, ...names.map((_, opponent) => cell(player, opponent))]);
  return `mbb/hand of each row's player ${relation} each column's${adjust ? ", with luck removed" : ""}:\n\n${makeTable([["", ...names], ...rows])}`;
}

function failuresText({ names, failedTables }: Outcome): string | null {
  if (failedTables.length === 0) return null;
  const lines = failedTables.map(({ entrants, hands, fault }) => {
    const table = entrants.map((entrant) => names[entrant]).join(" v ");
    return `* ${table}: ${names[fault.entrant]} failed after ${hands} hand${hands === 1 ? "" : "s"}.`;
  });
  return [
    ...lines,
    "The rankings leave out every table of a bot that failed. The figures count all hands played.",
  ].join("\n");
}

function rankingsText({ names }: Outcome, { totalBankroll, instantRunoff }: Rankings): string {
  const runoffRanks = new Map(instantRunoff.map(({ entrant, rank }) => [entrant, rank]));
  return makeTable([
    ["Ranking", "Total bankroll", "Chips", "Instant run-off"],
    ...totalBankroll.map(({ entrant, rank, total }) => [
      names[entrant],
      String(rank),
      makeValue(total),
      String(runoffRanks.get(entrant)),
    ]),
  ]);
}

function endingText({ ending, tally }: Outcome, { precision, untilDecided }: Goal): string | null {
  const { estimator } = verdictOf(tally).evidence;
  const removed =
    estimator === "cards" || estimator === "aivat" ? ` with ${LUCK_REMOVED[estimator]} removed` : "";
  const precise = `every interval${removed} was within ±${precision} mbb/hand`;
  const decided = "a best player was shown, by a test that allows for looking all the time";
  if (ending === "precision") return `Play stopped once ${precise}.`;
  if (ending === "decided")
    return `Play stopped once ${decided}. Stopping on a lead tends to overstate its size.`;
  const goals = [...(precision === undefined ? [] : [precise]), ...(untilDecided ? [decided] : [])];
  return ending === "hands" && goals.length > 0 ? `The hands ran out before ${goals.join(" or ")}.` : null;
}
