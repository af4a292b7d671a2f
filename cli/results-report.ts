import { makeValue } from "../core/histories/acpc-log/format.ts";
import type { Report } from "../core/results/figures/report.ts";
import { type PlayerSummary, summaryOf } from "../core/results/figures/summary.ts";
import type { EstimatorName } from "../core/results/luck/estimates.ts";
import { NOISY_ADJUSTMENT } from "../core/results/verdict/sentence.ts";

const NO_FIGURE = "-";
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;
const ADJUST_OFFER = "Add --adjust to remove the luck of the cards, which usually narrows the intervals.";
const METHODS: Readonly<Record<EstimatorName | "none", string>> = {
  aivat: "AIVAT, which removes the luck of the cards, the positions and a known strategy's draws",
  cards: "card luck, which removes what each deal was worth",
  "all-in": "all-ins only, since some hole cards are unknown",
  none: "none, since the cards that it needs are unknown",
};

/** What `--json` prints, on one line, with any further fields at its end. */
export function reportJson(report: Report, more: object = {}): string {
  const labels = distinctNames(report.names);
  const { hands, players, significant, best, verdict } = summaryOf({ ...report, names: labels });
  return printableJson({
    hands,
    deals: report.tally.deals,
    players: players.map((player, index) => ({ name: report.names[index], ...player })),
    significant,
    best: best === null ? null : labels[best],
    verdict,
    ...more,
  });
}

/** JSON on one line, with control characters as escapes. */
export function printableJson(value: object): string {
  return JSON.stringify(value).replace(
    UNPRINTABLE,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** The figures for a person to read, without the last line end. `offersAdjust` tells of that flag, if it is off. */
export function reportText(report: Report, offersAdjust = false): string {
  const { names, tally } = report;
  const labels = distinctNames(names.map(printable));
  const { players: results, verdict, adjustmentIsNoisy } = summaryOf({ ...report, names: labels });
  const duplicate = `Duplicate: ${tally.hands} hands over ${tally.deals} deals. Intervals are taken over deals.`;
  return [
    winningsTable(labels, results),
    styleTable(labels, results),
    ...(tally.deals < tally.hands ? [duplicate] : []),
    ...(report.adjust ? [methodsText(labels, results)] : []),
    ...(adjustmentIsNoisy ? [NOISY_ADJUSTMENT] : []),
    ...(offersAdjust && !report.adjust ? [ADJUST_OFFER] : []),
    verdict,
  ].join("\n\n");
}

/** The text without control characters, so that printing it cannot give commands to a terminal. */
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

/** The last three columns are luck-adjusted if that was asked for, or else all-in adjusted if there was an all-in. */
function winningsTable(labels: readonly string[], players: readonly PlayerSummary[]): string {
  const asked = players.some(({ luckAdjusted }) => luckAdjusted !== undefined);
  const shown = asked || players.some(({ allInAdjustedTotal, total }) => allInAdjustedTotal !== total);
  const adjusted = ({ luckAdjusted: luck, ...player }: PlayerSummary): (number | null)[] =>
    asked
      ? [luck?.total ?? null, luck?.mbbPerHand ?? null, luck?.ci95 ?? null]
      : [player.allInAdjustedTotal, player.allInAdjustedMbbPerHand, player.allInAdjustedCi95];
  const headings = [asked ? "Luck adjusted" : "All-in adjusted", "mbb/hand", "±95%"];
  return makeTable([
    ["Player", "Hands", "Total", "mbb/hand", "±95%", ...(shown ? headings : [])],
    ...players.map((player, index) => [
      labels[index],
      String(player.hands),
      makeValue(player.total),
      ...[player.mbbPerHand, player.ci95, ...(shown ? adjusted(player) : [])].map(oneDecimal),
    ]),
  ]);
}

/** Which estimator gave the luck-adjusted figures, and for whom if they differ. */
function methodsText(labels: readonly string[], players: readonly PlayerSummary[]): string {
  const methods = players.map(({ luckAdjusted }) => METHODS[luckAdjusted?.estimator ?? "none"]);
  const distinct = [...new Set(methods)];
  const whose = (method: string): string =>
    distinct.length === 1 ? "" : ` for ${labels.filter((_, index) => methods[index] === method).join(", ")}`;
  return distinct.map((method) => `Luck adjustment${whose(method)}: ${method}.`).join("\n");
}

function styleTable(labels: readonly string[], players: readonly PlayerSummary[]): string {
  return makeTable([
    ["Player", "Voluntary entry", "Raise", "Aggression", "Showdown"],
    ...players.map(({ rates }, index) => {
      const { voluntaryEntry, raise, aggression, showdown } = rates;
      return [labels[index], ...[voluntaryEntry, raise, aggression, showdown].map(percent)];
    }),
  ]);
}

export function percent(share: number | null): string {
  return share === null ? NO_FIGURE : `${oneDecimal(100 * share)}%`;
}

export function oneDecimal(value: number | null): string {
  return value === null ? NO_FIGURE : value.toFixed(1).replace(/^-0\.0$/, "0.0");
}

/** Numbers the players who share a name. */
function distinctNames(names: readonly string[]): string[] {
  return names.map((name, index) => {
    if (names.indexOf(name) === names.lastIndexOf(name)) return name;
    return `${name} (${names.slice(0, index + 1).filter((other) => other === name).length})`;
  });
}
