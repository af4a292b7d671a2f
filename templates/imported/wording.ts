import { makeMoney } from "../../core/histories/records/money.ts";
import { type HandRecord, isLive, type Step, type StepType } from "../../core/histories/records/record.ts";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import { causeText } from "../../core/results/histories/reader.ts";
import { handsIn } from "../../core/results/histories/summary.ts";
import type { Import } from "../../core/store/imports/documents.ts";
import { count, listOf } from "../wording.ts";

/** Hundredths of a unit, with the site's own minus sign. */
export function money(hundredths: number, unit: string, signed = false): string {
  return makeMoney(hundredths, unit, signed).replace(/^-/, "−");
}

const VERBS: Readonly<Record<StepType, string>> = {
  ante: "antes",
  "dead blind": "posts a dead blind of",
  "small blind": "posts the small blind,",
  "big blind": "posts the big blind,",
  straddle: "straddles to",
  fold: "folds",
  check: "checks",
  call: "calls",
  bet: "bets",
  raise: "raises to",
  return: "takes back an uncalled",
  show: "shows",
  muck: "mucks",
  collect: "wins",
  "cash out": "cashes out for",
  insurance: "pays insurance of",
};

/** What follows the player's name, such as `raises to $3.00, all-in.` */
export function stepText({ steps, players, unit }: HandRecord, index: number): string {
  const { type, position, round, amount } = steps[index];
  const own = steps.slice(0, index + 1).filter((step) => step.position === position);
  const sumOf = (some: readonly Step[]): number => some.reduce((sum, step) => sum + step.amount, 0);
  const total = sumOf(own.filter((step) => step.round === round && isLive(step.type)));
  const shown = type === "raise" || type === "straddle" ? total : amount;
  const allIn = isLive(type) && sumOf(own) === players[position].stack;
  return `${VERBS[type]}${shown > 0 ? ` ${money(shown, unit)}` : ""}${allIn ? ", all-in" : ""}.`;
}

/** How far an import has come, or else what came of it. */
export function importSentence({ step, leftOut, summary }: Import): string {
  if (leftOut === undefined) return "Reading the hands…";
  if (step !== undefined || summary === undefined) return "Adding the hands up…";
  const repeats = leftOut.repeats + summary.shared;
  const skipped = leftOut.causes.toSorted((a, b) => b.hands - a.hands);
  const skippedHands = skipped.reduce((sum, { hands }) => sum + hands, 0);
  const unowned = summary.hands - handsIn(summary.cells);
  return [
    `Added ${count(summary.hands, "hand")}.`,
    repeats > 0 && `Left out ${makeNumber(repeats)} that you had already.`,
    skippedHands > 0 &&
      `Skipped ${makeNumber(skippedHands)}: ${listOf(skipped.map((each) => `${makeNumber(each.hands)} ${causeText(each)}`))}.`,
    unowned > 0 &&
      `${makeNumber(unowned)} ${unowned === 1 ? "is" : "are"} not known to be yours, and not in your results.`,
    ...leftOut.warnings.slice(-1),
  ]
    .filter(Boolean)
    .join(" ");
}
