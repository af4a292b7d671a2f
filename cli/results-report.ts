import { makeValue } from "../core/poker/notation/log/format.ts";
import type { Report } from "../core/results/figures/report.ts";
import { type PlayerSummary, summaryOf } from "../core/results/figures/summary.ts";

const NO_FIGURE = "-";
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** What `--json` prints, on one line, with any further fields at its end. */
export function reportJson(report: Report, more: object = {}): string {
  const labels = distinctNames(report.names);
  const { hands, players, significant, best, verdict } = summaryOf({ ...report, names: labels });
  return JSON.stringify({
    hands,
    deals: report.tally.deals,
    players: players.map((player, index) => ({ name: report.names[index], ...player })),
    significant,
    best: best === null ? null : labels[best],
    verdict,
    ...more,
  }).replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** The figures for a person to read, without the last line end. */
export function reportText(report: Report): string {
  const { names, tally } = report;
  const labels = distinctNames(names.map(printable));
  const { players: results, verdict } = summaryOf({ ...report, names: labels });
  const adjusted = results.some((result) => result.allInAdjustedTotal !== result.total);
  const winnings = makeTable([
    [
      "Player",
      "Hands",
      "Total",
      "mbb/hand",
      "±95%",
      ...(adjusted ? ["All-in adjusted", "mbb/hand", "±95%"] : []),
    ],
    ...results.map((result, index) => [
      labels[index],
      String(result.hands),
      makeValue(result.total),
      ...[result.mbbPerHand, result.ci95].map(oneDecimal),
      ...(adjusted
        ? [result.allInAdjustedTotal, result.allInAdjustedMbbPerHand, result.allInAdjustedCi95].map(
            oneDecimal,
          )
        : []),
    ]),
  ]);
  const duplicate = `Duplicate: ${tally.hands} hands over ${tally.deals} deals. Intervals are taken over deals.`;
  return [
    winnings,
    styleTable(labels, results),
    ...(tally.deals < tally.hands ? [duplicate] : []),
    verdict,
  ].join("\n\n");
}

/** Text with nothing in it that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, "?");
}

/** Lines up rows of cells: the first column to the left, and the others to the right. */
export function makeTable(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  const pad = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]);
  return rows.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}

function styleTable(labels: readonly string[], players: readonly PlayerSummary[]): string {
  const percent = (share: number | null): string =>
    share === null ? NO_FIGURE : `${oneDecimal(100 * share)}%`;
  return makeTable([
    ["Player", "Voluntary entry", "Raise", "Aggression", "Showdown"],
    ...players.map(({ rates }, index) => {
      const { voluntaryEntry, raise, aggression, showdown } = rates;
      return [labels[index], ...[voluntaryEntry, raise, aggression, showdown].map(percent)];
    }),
  ]);
}

function oneDecimal(value: number | null): string {
  return value === null ? NO_FIGURE : value.toFixed(1).replace(/^-0\.0$/, "0.0");
}

/** Numbers the players who share a name. */
function distinctNames(names: readonly string[]): string[] {
  return names.map((name, index) => {
    if (names.indexOf(name) === names.lastIndexOf(name)) return name;
    return `${name} (${names.slice(0, index + 1).filter((other) => other === name).length})`;
  });
}
