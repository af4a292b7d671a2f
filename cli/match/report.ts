import type { Game } from "../../core/poker/game.ts";
import type { Standings } from "../../core/results/contest/standings.ts";
import { type PlayerResult, resultsOf } from "../../core/results/figures/player-results.ts";
import type { Tally } from "../../core/results/figures/tally.ts";
import { makeTable, reportJson, reportText } from "../results-report.ts";

/** By player and then opponent: the player's result at the tables that they shared, or null if there were none. */
type CrossTable = (PlayerResult | null)[][];

/** What `score` would print for the match's log and, after a round robin, the cross table. */
export function matchReport(
  game: Game,
  names: readonly string[],
  standings: Standings,
  json: boolean,
): string {
  const report = { game, names, tally: standings.tally, styles: standings.styles };
  const summary = json ? reportJson(report) : reportText(report);
  if (standings.against === null) return summary;
  const crossTable = crossTableOf(game, standings.against);
  if (json) return JSON.stringify({ ...JSON.parse(summary), crossTable });
  return `${crossTableText(game, names, crossTable)}\n\n${summary}`;
}

function crossTableOf(game: Game, against: readonly Tally[]): CrossTable {
  const columns = against.map((tally) => resultsOf(game, tally));
  return against.map((_, player) =>
    columns.map((results, opponent) =>
      opponent === player || results[player].hands === 0 ? null : results[player],
    ),
  );
}

function crossTableText(game: Game, names: readonly string[], crossTable: CrossTable): string {
  const cell = (result: PlayerResult | null): string => {
    if (result === null) return "-";
    return `${Math.round(result.mbbPerHand)}${result.ci95 === null ? "" : ` ±${Math.round(result.ci95)}`}`;
  };
  const relation = game.players === 2 ? "against" : "at tables with";
  const rows = crossTable.map((results, player) => [names[player], ...results.map(cell)]);
  return `mbb/hand of each row's player ${relation} each column's:\n\n${makeTable([["", ...names], ...rows])}`;
}
