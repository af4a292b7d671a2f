// What `score` prints for hand histories.
import { makeMoney } from "../../core/histories/records/money.ts";
import { noLimitHoldem } from "../../core/poker/holdem.ts";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import {
  figuresOf,
  type HistoryFigures,
  type OwnerResult,
  ownerResultsOf,
  tallyOf,
} from "../../core/results/histories/figures.ts";
import { causeText } from "../../core/results/histories/reader.ts";
import type { PlayerSums } from "../../core/results/histories/scorer.ts";
import { sentenceOf } from "../../core/results/verdict/sentence.ts";
import { verdictOf } from "../../core/results/verdict/verdict.ts";
import { makeTable, oneDecimal, percent, printable, printableJson } from "../results-report.ts";
import type { ScoredHistories } from "./histories.ts";

const MAX_OPPONENTS_LISTED = 10;
const MAX_PLAYERS_LISTED = 20;
const MAX_STAKES_LISTED = 12;
const MAX_NAMES_LISTED = 5;
const NO_OWNER =
  "The hands do not show whose they are. Add --player NAME for one player's results by position and by stake.";

/** It has the fields of a match's report, and more. */
export function historiesJson(scored: ScoredHistories): string {
  const { hands, players, cells, leftOut, valued } = scored;
  const results = ownerResultsOf(cells);
  const { significant, best, verdict } =
    results.length > 0 ? { ...results[0], best: null } : judgePlayers(scored);
  return printableJson({
    hands,
    deals: hands,
    owner: results.length === 0 ? null : { names: ownerNames(players), results },
    players: players.map(({ name, unit, sums }) => {
      const figures = figuresOf(sums);
      return { name, unit, ...figures, ...(valued === "all" && { luckAdjusted: luckAdjustedOf(figures) }) };
    }),
    significant,
    best,
    verdict,
    repeats: leftOut.repeats,
    skipped: { hands: skippedCount(scored), causes: leftOut.causes, listed: leftOut.listed },
  });
}

/** The figures for a person to read, without the last line end. */
export function historiesText(scored: ScoredHistories): string {
  const { players, cells, valued } = scored;
  const results = ownerResultsOf(cells);
  if (results.length === 0) {
    const table = playersText("Player", players, MAX_PLAYERS_LISTED);
    return [...table, countsText(scored), NO_OWNER, judgePlayers(scored).verdict].join("\n\n");
  }
  return [
    ...results.flatMap((result) => ownerText(result, players, valued !== "none")),
    ...playersText(
      "Opponent",
      players.filter(({ isOwner }) => !isOwner),
      MAX_OPPONENTS_LISTED,
    ),
    countsText(scored),
  ].join("\n\n");
}

function ownerText(result: OwnerResult, players: readonly PlayerSums[], showsLuck: boolean): string[] {
  const { unit, hands, total, mbbPerHand, ci95, byPosition, byStake } = result;
  const names = ownerNames(players.filter((player) => player.unit === unit)).map(printable);
  const more = names.length > MAX_NAMES_LISTED ? ` and ${names.length - MAX_NAMES_LISTED} more` : "";
  const others = players.reduce(
    (sum, each) => sum + (each.isOwner && each.unit === unit ? each.sums.actual.hands : 0),
    -hands,
  );
  const unlisted = byStake.length - MAX_STAKES_LISTED;
  return [
    [
      `${names.slice(0, MAX_NAMES_LISTED).join(", ")}${more}: ${count(hands, "hand")} in ${printable(unit)}`,
      `Net          ${money(total, unit)}`,
      `Rate         ${rateText(mbbPerHand, ci95)}`,
      ...(showsLuck ? [`All-in luck  ${luckText(result)}`] : []),
      result.verdict,
      ...(others > 0
        ? [
            `This leaves out ${count(others, "hand")} of yours that you did not save. --player NAME counts them too.`,
          ]
        : []),
    ].join("\n"),
    figuresTable(
      "Position",
      byPosition.map((row) => [row.position[0].toUpperCase() + row.position.slice(1), unit, row]),
    ),
    figuresTable(
      "Stake",
      byStake.slice(0, MAX_STAKES_LISTED).map((row) => [row.stake, unit, row]),
    ) + (unlisted > 0 ? `\n--json also has ${count(unlisted, "other stake")}.` : ""),
  ];
}

function luckText({
  unit,
  allInLuck,
  allIns,
  unvaluedAllIns,
  allInAdjustedMbbPerHand,
  allInAdjustedCi95,
}: OwnerResult): string {
  if (allIns === 0) return "None, since no all-in was left to the cards";
  const luck = `${money(allInLuck, unit)} in ${count(allIns - unvaluedAllIns, "all-in")}`;
  if (allInAdjustedMbbPerHand === null)
    return `${luck}. In ${makeNumber(unvaluedAllIns)} more, a hand was not shown`;
  return `${luck}. Without it the rate is ${rateText(allInAdjustedMbbPerHand, allInAdjustedCi95)}`;
}

function rateText(mbbPerHand: number, ci95: number | null): string {
  return `${perHundred(mbbPerHand)} bb/100${ci95 === null ? "" : ` ± ${perHundred(ci95)}`}`;
}

function playersText(heading: string, players: readonly PlayerSums[], most: number): string[] {
  if (players.length === 0) return [];
  const mixed = players.some(({ unit }) => unit !== players[0].unit);
  const rows = players
    .slice(0, most)
    .map(({ name, unit, sums }): Row => [mixed ? `${name} (${unit})` : name, unit, figuresOf(sums)]);
  const rest =
    players.length > most ? `\n--json also has ${makeNumber(players.length - most)} with fewer hands.` : "";
  return [figuresTable(heading, rows) + rest];
}

type Row = readonly [label: string, unit: string, figures: HistoryFigures];

function figuresTable(heading: string, rows: readonly Row[]): string {
  return makeTable([
    [heading, "Hands", "Net", "bb/100", "±95%", "Voluntary entry", "Raise", "Aggression", "Showdown"],
    ...rows.map(([label, unit, { hands, total, mbbPerHand, ci95, rates }]) => [
      printable(label),
      makeNumber(hands),
      money(total, unit),
      perHundred(mbbPerHand),
      perHundred(ci95),
      ...[rates.voluntaryEntry, rates.raise, rates.aggression, rates.showdown].map(percent),
    ]),
  ]);
}

function countsText(scored: ScoredHistories): string {
  const { causes, repeats } = scored.leftOut;
  const reasons = causes
    .toSorted((a, b) => b.hands - a.hands)
    .map((each) => `${makeNumber(each.hands)} ${causeText(each)}`);
  return [
    `Read ${count(scored.hands, "hand")}.`,
    ...(repeats > 0 ? [`Left out ${count(repeats, "repeat")}.`] : []),
    ...(causes.length > 0
      ? [`Skipped ${makeNumber(skippedCount(scored))}: ${printable(reasons.join(", "))}.`]
      : []),
  ].join(" ");
}

/** The verdict of a match, in big blinds, among the players of the commonest unit who are listed. */
function judgePlayers({ hands, players }: ScoredHistories): {
  significant: boolean;
  best: string | null;
  verdict: string;
} {
  const judged = players.slice(0, MAX_PLAYERS_LISTED).filter(({ unit }) => unit === players[0].unit);
  const tally = tallyOf(
    judged.map(({ sums }) => sums),
    hands,
  );
  const verdict = verdictOf(tally);
  const game = noLimitHoldem(2, { smallBlind: 1, bigBlind: 2, stack: 2 });
  const sentence = sentenceOf({ game, names: judged.map(({ name }) => printable(name)), tally }, verdict);
  return {
    significant: verdict.lead === "beyond_luck",
    best: verdict.best === null || judged.length < players.length ? null : judged[verdict.best].name,
    verdict:
      judged.length < players.length
        ? `Of the ${judged.length} players with the most hands in ${printable(judged[0].unit)}: ${sentence}`
        : sentence,
  };
}

function luckAdjustedOf({
  allInAdjustedTotal: total,
  allInAdjustedMbbPerHand: mbbPerHand,
  allInAdjustedCi95: ci95,
}: HistoryFigures): object | null {
  return total === null ? null : { estimator: "all-in", total, mbbPerHand, ci95 };
}

function ownerNames(players: readonly PlayerSums[]): string[] {
  return [...new Set(players.filter(({ isOwner }) => isOwner).map(({ name }) => name))];
}

function skippedCount({ leftOut }: ScoredHistories): number {
  return leftOut.causes.reduce((sum, { hands }) => sum + hands, 0);
}

function money(amount: number, unit: string): string {
  return printable(makeMoney(100 * amount, unit, true));
}

function perHundred(mbbPerHand: number | null): string {
  return oneDecimal(mbbPerHand === null ? null : mbbPerHand / 10);
}

function count(number: number, noun: string): string {
  return `${makeNumber(number)} ${noun}${number === 1 ? "" : "s"}`;
}
