// Reads and checks a policy program's answer.
import { type Action, CALL, FOLD } from "../poker/betting.ts";
import { distinctActions, sameAction } from "../solver/betting/action-order.ts";
import type { Choice } from "../solver/policy.ts";
import type { Question } from "./question.ts";

export interface Answer {
  /** Legal and distinct, in the order of `distinctActions`. So a draw does not depend on the program's own order. */
  readonly actions: readonly Action[];
  /** By action, and then by the question's holdings. */
  readonly probabilities: readonly Float64Array[];
}

/** Its message says what was expected. */
export class WrongAnswer extends Error {}

/** How far a row's sum may be from 1, and two answers to one question from each other. It allows for 16-bit numbers. */
export const TOLERANCE = 0.002;
/** A row this close to 1 is left exactly as it was sent. */
const ROUNDING = 1e-9;
const SHAPE = 'one line of JSON, such as {"actions":["f","c"],"probabilities":[[0.25,0.75]]}';

/** An action may be listed twice, and one that is illegal may be listed if no holding takes it. */
export function readAnswer(question: Question, line: string): Answer {
  const { actions: words, probabilities: rows } = parse(line);
  const { holdings } = question;
  if (rows.length !== holdings.length)
    throw new WrongAnswer(
      `one row of probabilities for each holding: ${holdings.length}, and not ${rows.length}`,
    );
  const sums = rows.map((row, at) => sumOf(row, words.length, holdings[at]));
  const taken = words.flatMap((word, column) =>
    (rows as number[][]).some((row) => row[column] > 0)
      ? { column, action: legalAction(question, word) }
      : [],
  );
  const actions = distinctActions(taken.map(({ action }) => action));
  const probabilities = actions.map(() => new Float64Array(rows.length));
  for (const { column, action } of taken) {
    const shares = probabilities[actions.findIndex((other) => sameAction(other, action))];
    for (let at = 0; at < rows.length; at++)
      shares[at] += (rows[at] as number[])[column] / (Math.abs(sums[at] - 1) > ROUNDING ? sums[at] : 1);
  }
  return { actions, probabilities };
}

export function choicesIn({ actions, probabilities }: Answer, row: number): Choice[] {
  return actions.map((action, at) => ({ action, probability: probabilities[at][row] }));
}

/** An answer may hold a million numbers, which is too many for a schema to check quickly. */
function parse(line: string): { actions: unknown[]; probabilities: unknown[] } {
  let answer: { actions?: unknown; probabilities?: unknown } | null;
  try {
    answer = JSON.parse(line);
  } catch {
    if (/^\s*\{.*\b(?:NaN|Infinity)\b/.test(line))
      throw new WrongAnswer("probabilities from 0 to 1, and neither NaN nor Infinity");
    throw new WrongAnswer(`${SHAPE}. Print anything else to standard error`);
  }
  const { actions, probabilities } = answer ?? {};
  if (Array.isArray(actions) && Array.isArray(probabilities)) return { actions, probabilities };
  throw new WrongAnswer(SHAPE);
}

function sumOf(row: unknown, actions: number, holding: string): number {
  if (!Array.isArray(row) || row.length !== actions)
    throw new WrongAnswer(`a row that lists one probability for each action, so ${actions} for ${holding}`);
  let sum = 0;
  for (const value of row) {
    if (typeof value !== "number" || value < 0)
      throw new WrongAnswer(
        `probabilities from 0 to 1, but ${holding} has ${JSON.stringify(value).slice(0, 40)}`,
      );
    sum += value;
  }
  if (Math.abs(sum - 1) <= TOLERANCE) return sum;
  throw new WrongAnswer(`rows that sum to 1, but that of ${holding} sums to ${Number(sum.toPrecision(6))}`);
}

function legalAction({ legal: { fold, raise }, limit }: Question, word: unknown): Action {
  if (word === "c") return CALL;
  if (word === "f" && fold) return FOLD;
  if (raise !== null && typeof word === "string") {
    const to = limit && word === "r" ? raise.min : Number(/^r(\d+)$/.exec(word)?.[1]);
    if (to >= raise.min && to <= raise.max) return limit ? { type: "raise" } : { type: "raise", to };
  }
  const sizes = raise && (raise.min === raise.max ? `r${raise.max}` : `r${raise.min} to r${raise.max}`);
  const allowed = [fold && "f", "c", limit && raise ? "r" : sizes].filter(Boolean).join(", ");
  throw new WrongAnswer(
    `legal actions (${allowed}), but ${JSON.stringify(word).slice(0, 40)} is illegal here`,
  );
}
