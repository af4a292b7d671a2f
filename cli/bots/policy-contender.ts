import { appendFileSync } from "node:fs";
import type { RegisteredBot } from "../../core/acpc/programs/registry.ts";
import { drawAction } from "../../core/bots/policy-bot.ts";
import type { Player } from "../../core/dealer/play.ts";
import type { Action } from "../../core/poker/betting.ts";
import type { Game } from "../../core/poker/game.ts";
import type { MatchState } from "../../core/poker/hand.ts";
import { makeAction } from "../../core/poker/notation/action.ts";
import type { Random } from "../../core/poker/random.ts";
import { type Answer, choicesIn } from "../../core/policy-programs/answer.ts";
import { KnownProgram } from "../../core/policy-programs/known.ts";
import { ProgramPolicy } from "../../core/policy-programs/policy.ts";
import { PolicyProgram } from "../../core/policy-programs/program.ts";
import { briefly, type Question, questionAt } from "../../core/policy-programs/question.ts";
import type { ProgramReport } from "../../core/results/contest/parts.ts";
import type { Choice } from "../../core/solver/policy.ts";
import { unwritable } from "../output-file.ts";
import { sayAboveStatus } from "../status-line.ts";
import type { TimeOptions } from "../time-limits.ts";
import { botFailure, outputReport } from "./failure.ts";
import { type OutputOptions, outputListener } from "./program-options.ts";

export interface PolicyTerms {
  readonly game: Game;
  readonly programOptions: OutputOptions & Partial<TimeOptions>;
  /** Aborting rejects any question. */
  readonly signal: AbortSignal;
}

const HINT_AFTER_MS = 10_000;

/** A policy program as a command runs it. */
export class PolicyContender {
  readonly policy: ProgramPolicy;
  readonly #name: string;
  readonly #program: PolicyProgram;
  readonly #terms: PolicyTerms;
  #known: KnownProgram | null = null;
  #wasAsked = false;
  #interrupted = false;

  static async start(name: string, bot: RegisteredBot, terms: PolicyTerms): Promise<PolicyContender> {
    const { game, programOptions, signal } = terms;
    const { t_response = -1, start_timeout = -1 } = programOptions;
    const later = { ms: t_response, text: `--t_response ${t_response} ms` };
    const startsSooner = start_timeout >= 0 && (t_response < 0 || start_timeout < t_response);
    const first = startsSooner ? { ms: start_timeout, text: `--start_timeout ${start_timeout} ms` } : later;
    const onOutput = outputListener(name, programOptions);
    const options = { game, env: process.env, limits: { first, later }, signal, onOutput };
    return new PolicyContender(name, await PolicyProgram.start(bot, options), terms);
  }

  private constructor(name: string, program: PolicyProgram, terms: PolicyTerms) {
    this.#name = name;
    this.#program = program;
    this.#terms = terms;
    this.policy = new ProgramPolicy(terms.game, (question) => this.ask(question));
  }

  ask(question: Question): Promise<Answer> {
    const answer = this.#program.ask(question);
    if (this.#wasAsked) return answer;
    this.#wasAsked = true;
    const hint = `Waiting for ${this.#name} to print and flush one line, in answer to ${briefly(question)}`;
    const timer = setTimeout(() => sayAboveStatus(hint), HINT_AFTER_MS);
    return answer.finally(() => clearTimeout(timer));
  }

  /** Has it asked about every holding at its turns, for as long as its policy proves fixed. */
  async becomeKnown(): Promise<void> {
    this.#known = await KnownProgram.of(this.#terms.game, this.policy);
  }

  /** What AIVAT may use of it. */
  get known(): KnownProgram | null {
    return this.policy.contradiction === null ? this.#known : null;
  }

  /** `random` gives the generator for each decision. */
  asPlayer(random: () => Random): Player {
    return { decide: (state, game) => this.#decide(game, state, random()) };
  }

  get lostSeat(): boolean {
    return this.#program.fault !== null;
  }

  stop(interrupted: boolean): Promise<void> {
    this.#interrupted = interrupted;
    return this.#program.stop(interrupted);
  }

  /** After `stop`, for a program that lost its seat: what it did, and the end of its standard error. */
  failure(): string {
    const { fault, process } = this.#program;
    return botFailure(this.#name, fault?.message ?? "failed", process, fault?.detail).message;
  }

  /** After `stop`. */
  report(): ProgramReport {
    const ending = { interrupted: this.#interrupted, lostSeat: this.lostSeat };
    return {
      name: this.#name,
      ...outputReport(this.#program.process, this.#terms.programOptions, ending),
      ...(this.#known && this.policy.contradiction && { contradiction: this.policy.contradiction }),
    };
  }

  async #decide(game: Game, state: MatchState, random: Random): Promise<Action> {
    const hole = state.hole[state.position];
    const choices = this.known
      ? await this.known.choices(state.number, state, hole)
      : choicesIn(await this.ask(questionAt(game, state, [hole])), 0);
    const action = drawAction(choices, random);
    this.#log(game, state, choices, action);
    return action;
  }

  #log(game: Game, state: MatchState, choices: readonly Choice[], action: Action): void {
    const path = this.#terms.programOptions.logDecisions;
    if (path === undefined) return;
    const possible = choices.filter(({ probability }) => probability > 0);
    const decision = {
      bot: this.#name,
      hand: state.number,
      question: questionAt(game, state, [state.hole[state.position]]),
      answer: {
        actions: possible.map((choice) => makeAction(choice.action)),
        probabilities: [possible.map(({ probability }) => probability)],
      },
      action: makeAction(action),
    };
    try {
      // Appending whole lines lets the programs of several threads share the file.
      appendFileSync(path, `${JSON.stringify(decision)}\n`);
    } catch (error) {
      throw unwritable(path, error);
    }
  }
}
