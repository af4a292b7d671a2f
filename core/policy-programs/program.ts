import { setTimeout as sleep } from "node:timers/promises";
import { limitTimer } from "../acpc/limit-timer.ts";
import { type BotProcess, startBotProcess } from "../acpc/programs/process.ts";
import type { RegisteredBot } from "../acpc/programs/registry.ts";
import type { Game } from "../poker/game.ts";
import { type Answer, readAnswer, WrongAnswer } from "./answer.ts";
import { briefly, type Question } from "./question.ts";

/** A negative `ms` is no limit. `text` follows "within". */
interface TimeLimit {
  readonly ms: number;
  readonly text: string;
}

interface ProgramOptions {
  /** That of its first hand. */
  readonly game: Game;
  /** Our own environment, of which a registered bot gets a few variables. */
  readonly env: NodeJS.ProcessEnv;
  readonly limits: { readonly first: TimeLimit; readonly later: TimeLimit };
  /** Aborting rejects the question that is open, and all later ones. The process is the caller's to stop. */
  readonly signal: AbortSignal;
  /** Given whole lines of its standard error. */
  onOutput?(lines: string): void;
}

/** What a policy program did wrong. The message follows its name, as in "gave a wrong answer". */
export class PolicyFault extends Error {
  override name = "PolicyFault";
  /** Lines with the question, the answer and what was expected, as far as there are any. */
  readonly detail: string;

  constructor(phrase: string, facts: { Question?: Question; Answer?: string; Expected?: string }) {
    super(phrase);
    const answer = facts.Answer?.slice(0, ANSWER_SHOWN).replace(/\p{Cc}/gu, "?");
    const isCut = (facts.Answer?.length ?? 0) > ANSWER_SHOWN;
    this.detail = [
      facts.Question && `Question: ${briefly(facts.Question)}`,
      answer !== undefined && `Answer:   ${answer || "(an empty line)"}${isCut ? "…" : ""}`,
      facts.Expected && `Expected: ${facts.Expected}.`,
    ]
      .filter(Boolean)
      .join("\n");
  }
}

const ANSWER_SHOWN = 300;
const LONGEST_ANSWER = 2 ** 26;
/** How long a program whose input has ended may take to exit by itself, and perhaps save something. */
const EXIT_WAIT_MS = 1000;

interface OpenQuestion {
  readonly question: Question;
  resolve(line: string): void;
  reject(reason: unknown): void;
}

/** A running policy program, which is asked one question at a time. After its first fault it answers no more. */
export class PolicyProgram {
  readonly process: BotProcess;
  fault: PolicyFault | null = null;
  readonly #options: ProgramOptions;
  #open: OpenQuestion | null = null;
  #latest: Question | undefined;
  #unfinishedLine = "";
  #stopping = false;

  static async start(bot: RegisteredBot, options: ProgramOptions): Promise<PolicyProgram> {
    const { game, env, onOutput } = options;
    return new PolicyProgram(await startBotProcess(bot, { game, env, onOutput }), options);
  }

  private constructor(process: BotProcess, options: ProgramOptions) {
    this.process = process;
    this.#options = options;
    // If it has stopped reading, its exit tells why.
    process.pipes?.input.on("error", () => {});
    process.pipes?.output.setEncoding("utf8").on("data", (text: string) => this.#read(text));
    void process.exited.then(({ code, phrase }) => {
      const Question = code === "not_started" ? undefined : this.#open?.question;
      this.#fail(phrase, { Question, Expected: Question && "an answer to every line, until its input ends" });
    });
    options.signal.addEventListener("abort", () => this.#open?.reject(options.signal.reason), { once: true });
  }

  /** Rejects with a `PolicyFault`. */
  async ask(question: Question): Promise<Answer> {
    const { signal, limits } = this.#options;
    signal.throwIfAborted();
    if (this.fault !== null) throw this.fault;
    const { ms, text } = this.#latest === undefined ? limits.first : limits.later;
    const late = (): void =>
      this.#fail(`did not answer within ${text}`, {
        Question: question,
        Answer: this.#unfinishedLine || undefined,
        Expected: "one line of JSON, with a line end, and flushed",
      });
    const timer = limitTimer(ms, late);
    const { promise, resolve, reject } = Promise.withResolvers<string>();
    [this.#open, this.#latest] = [{ question, resolve, reject }, question];
    this.process.pipes?.input.write(`${JSON.stringify(question)}\n`);
    const line = await promise.finally(() => clearTimeout(timer));
    try {
      return readAnswer(question, line);
    } catch (error) {
      if (!(error instanceof WrongAnswer)) throw error;
      // Any line that followed this one is a lesser fault, so this replaces it.
      this.fault = new PolicyFault("gave a wrong answer", {
        Question: question,
        Answer: line,
        Expected: error.message,
      });
      throw this.fault;
    }
  }

  /** Ends its input, and then its processes. Unless in a hurry, it may first exit by itself. */
  async stop(hurry: boolean): Promise<void> {
    this.#stopping = true;
    this.process.pipes?.input.end();
    if (!hurry && this.fault === null)
      await Promise.race([this.process.exited, sleep(EXIT_WAIT_MS, null, { ref: false })]);
    await this.process.stop();
  }

  #read(text: string): void {
    if (this.fault !== null) return;
    const pieces = text.split("\n");
    const rest = pieces.pop() ?? "";
    for (const piece of pieces) {
      const [line, open] = [(this.#unfinishedLine + piece).trimEnd(), this.#open];
      [this.#unfinishedLine, this.#open] = ["", null];
      if (open !== null) open.resolve(line);
      else
        this.#fail("printed a line that answers no question", {
          Question: this.#latest,
          Answer: line,
          Expected: "one line for each question. Print anything else to standard error",
        });
    }
    this.#unfinishedLine += rest;
    if (this.#unfinishedLine.length > LONGEST_ANSWER)
      this.#fail("printed a line without end", { Question: this.#latest, Answer: this.#unfinishedLine });
  }

  #fail(...cause: ConstructorParameters<typeof PolicyFault>): void {
    if (this.#stopping) return;
    this.fault ??= new PolicyFault(...cause);
    this.#open?.reject(this.fault);
  }
}
