import type { Game } from "../poker/game.ts";
import { holdingsOf } from "../poker/holdings.ts";
import { makeAction, makeBetting } from "../poker/notation/action.ts";
import { Recent } from "../poker/recent.ts";
import { sameAction } from "../solver/betting/action-order.ts";
import { fullRange } from "../solver/cards/range.ts";
import type { AskedPolicy, Choice, PublicState, RangeChoices } from "../solver/policy.ts";
import { type Answer, choicesIn, TOLERANCE } from "./answer.ts";
import { briefly, type Holding, type Question, questionAt } from "./question.ts";

/** A few rows of an answer, which can be asked for again. */
interface Sample {
  readonly state: PublicState;
  readonly holdings: readonly Holding[];
  readonly rows: readonly (readonly Choice[])[];
}

/** The first questions are all checked, and then one in so many. */
const CHECKS = { first: 10, every: 25 };
const HOLDINGS_PER_SAMPLE = 8;
const REMEMBERED_ANSWERS = 256;

/** A program's policy in one game. It asks a sample of its questions again, to see that the policy is fixed. */
export class ProgramPolicy implements AskedPolicy {
  /** Once it has answered one question in two ways: that question and both answers, as lines. */
  contradiction: string | null = null;
  readonly #game: Game;
  readonly #ask: (question: Question) => Promise<Answer>;
  readonly #remembered = new Recent<{ readonly range: Float64Array; readonly choices: RangeChoices }>(
    REMEMBERED_ANSWERS,
  );
  readonly #firstSamples: Sample[] = [];
  #questions = 0;

  constructor(game: Game, ask: (question: Question) => Promise<Answer>) {
    this.#game = game;
    this.#ask = ask;
  }

  /** As `ask`, but a recent answer is given again. */
  async rangeChoices(state: PublicState, wanted?: Float64Array): Promise<RangeChoices> {
    const key = stateKey(this.#game, state);
    // A state without a board comes up in many hands, and one answer for every holding then serves them all.
    const range = wanted && state.board.length > 0 ? wanted : fullRange(this.#game, state.board);
    const known = this.#remembered.find(key);
    if (known?.range.every((weight, holding) => weight > 0 || range[holding] === 0)) return known.choices;
    const choices = await this.ask(state, range);
    return this.#remembered.set(key, { range: range.slice(), choices }).choices;
  }

  /** Asks, in one question, about the holdings that a range has. By default, those are all that the board allows. */
  async ask(state: PublicState, range = fullRange(this.#game, state.board)): Promise<RangeChoices> {
    const { cards } = holdingsOf(this.#game);
    const asked = [...cards.keys()].filter((holding) => range[holding] > 0);
    const holdings = asked.map((holding) => cards[holding]);
    const answer = await this.#ask(questionAt(this.#game, state, holdings));
    await this.#check(state, holdings, answer);
    const probabilities = answer.probabilities.map((column) => {
      const byHolding = new Float64Array(cards.length);
      for (let row = 0; row < asked.length; row++) byHolding[asked[row]] = column[row];
      return byHolding;
    });
    return { actions: answer.actions, probabilities };
  }

  /**
   * A sample is asked for in another order, which also shows rows that depend on their batch. An early sample is asked
   * for again later, which shows a program that learns.
   */
  async #check({ betting, board }: PublicState, holdings: readonly Holding[], answer: Answer): Promise<void> {
    const count = this.#questions++;
    const isEarly = count < CHECKS.first;
    if (this.contradiction !== null || !(isEarly || count % CHECKS.every === 0)) return;
    const step = Math.ceil(holdings.length / HOLDINGS_PER_SAMPLE);
    const picked = [...holdings.keys()].filter((row) => (row + count) % step === 0).reverse();
    const sample = {
      state: structuredClone({ betting, board }),
      holdings: picked.map((row) => holdings[row]),
      rows: picked.map((row) => choicesIn(answer, row)),
    };
    await this.#askAgain(sample);
    if (isEarly) this.#firstSamples.push(sample);
    else await this.#askAgain(this.#firstSamples[(count / CHECKS.every) % CHECKS.first]);
  }

  async #askAgain({ state, holdings, rows }: Sample): Promise<void> {
    const answer = await this.#ask(questionAt(this.#game, state, holdings));
    const row = rows.findIndex((first, at) => differ(first, choicesIn(answer, at)));
    if (row < 0) return;
    this.contradiction ??= [
      `Question: ${briefly(questionAt(this.#game, state, [holdings[row]]))}`,
      `First:    ${choicesText(rows[row])}`,
      `Then:     ${choicesText(choicesIn(answer, row))}`,
    ].join("\n");
  }
}

export function stateKey(game: Game, { betting, board }: PublicState): string {
  return `${makeBetting(game, betting)}:${board}`;
}

function differ(some: readonly Choice[], others: readonly Choice[]): boolean {
  const chanceIn = (choices: readonly Choice[], { action }: Choice): number =>
    choices.find((choice) => sameAction(choice.action, action))?.probability ?? 0;
  return [...some, ...others].some(
    (each) => Math.abs(chanceIn(some, each) - chanceIn(others, each)) > TOLERANCE,
  );
}

function choicesText(choices: readonly Choice[]): string {
  return choices
    .filter(({ probability }) => probability > 0)
    .map(({ action, probability }) => `${makeAction(action)} ${(100 * probability).toFixed(1)}%`)
    .join(", ");
}
