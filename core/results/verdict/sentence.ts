import { makeNumber } from "../../poker/notation/amount.ts";
import { roundChips } from "../../poker/payoffs.ts";
import type { Report } from "../figures/report.ts";
import { LUCK_REMOVED } from "../luck/estimates.ts";
import type { Verdict } from "./verdict.ts";

/** A longer list of players ends with a count of the others. */
const MAX_NAMES_LISTED = 5;

/** Stands beside a verdict that passes over the adjusted figures. */
export const NOISY_ADJUSTMENT =
  "These pots are so small that the adjustment adds more noise than it removes, so the verdict does not use it.";

type Facts = Pick<Report, "game" | "names" | "tally" | "uneven">;

/** A verdict in plain words. `reader` is the player to call "you". */
export function sentenceOf(facts: Facts, verdict: Verdict, reader: number | null = null): string {
  const { names, tally } = facts;
  if (tally.hands === 0) return "No hand has been played.";
  const { estimator, winnings, ranked } = verdict.evidence;
  const nameOf = (player: number): string => (player === reader ? "you" : names[player]);
  const adjusted = tally.players.some(
    ({ actual }, at) => roundChips(actual.total - winnings[at].total) !== 0,
  );
  const preface = adjusted && estimator ? `With ${LUCK_REMOVED[estimator]} removed, ` : "";
  const opening = (word: string): string => (preface ? preface + word.toLowerCase() : word);
  const unranked = ranked.length === 0 ? [] : [...names.keys()].filter((at) => !ranked.includes(at));
  const sentences: string[] = [];
  if (verdict.leader === null) {
    sentences.push(`${opening("Nobody")}${unranked.length > 0 ? " who can be ranked" : ""} is ahead.`);
  } else {
    const subject =
      verdict.leader === reader ? `${opening("You")} are` : `${preface}${names[verdict.leader]} is`;
    sentences.push(`${subject} ${describeLead(facts, verdict, verdict.leader, nameOf)}.`);
  }
  if (verdict.best !== null && ranked.length > 2) {
    sentences.push("The lead over each of the others is also more than luck explains.");
    if (facts.game.players > 2 && tally.deals === tally.hands)
      sentences.push("Without duplicate, a good seat may be part of it.");
  }
  if (facts.uneven)
    sentences.push(
      "The players did not all meet the same opponents in the same seats, so none is named the best.",
    );
  if (unranked.length > 0) {
    const verb = unranked.length === 1 ? "has" : "have";
    sentences.push(
      `${listOf(
        unranked.map((at) => names[at]),
        "and",
      )} ${verb} played too little to rank.`,
    );
  }
  return sentences.join(" ");
}

/** What follows "NAME is". */
function describeLead(
  { tally }: Facts,
  { lead, rivals, evidence }: Verdict,
  leader: number,
  nameOf: (player: number) => string,
): string {
  const { samples, hands } = evidence.winnings[leader];
  const unit = samples < hands ? "deal" : "hand";
  const count = `${makeNumber(samples)} ${unit}${samples === 1 ? "" : "s"}`;
  if (lead === "too_short") return `ahead, but ${count} cannot tell skill from luck`;
  if (lead === "constant") return `ahead by the same amount in every ${unit}, so luck cannot be measured`;
  // With two players, the one who is winning is also the better one, so this need not be said twice.
  const tied = rivals.length > 0 && tally.players.length > 2;
  const tie = `cannot be told apart from ${listOf(rivals.map(nameOf), "or")}`;
  if (lead === "could_be_luck")
    return `ahead, but after ${count} that could still be luck${tied ? `. The leader ${tie}` : ""}`;
  return tied
    ? `winning more than luck explains, but after ${count} ${tie}`
    : `ahead, and after ${count} that is unlikely to be luck`;
}

function listOf(names: readonly string[], conjunction: string): string {
  const listed = MAX_NAMES_LISTED - 1;
  const items =
    names.length > MAX_NAMES_LISTED ? [...names.slice(0, listed), `${names.length - listed} others`] : names;
  return items.length < 2
    ? items.join("")
    : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}
