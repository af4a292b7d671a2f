import type { Player } from "../dealer/play.ts";
import type { Action } from "../poker/betting.ts";
import type { Game } from "../poker/game.ts";
import { isTurn, type MatchState } from "../poker/hand.ts";
import { makeMatchState } from "../poker/notation/state.ts";
import { type Question, readAnswer, UNREQUESTED, type Warn } from "./answer.ts";
import { LineAllowance } from "./line-allowance.ts";
import { isComment, type LineSocket } from "./line-socket.ts";
import { Pacer } from "./pacer.ts";
import type { TimeLimits } from "./seat-clock.ts";
import { SeatClock } from "./seat-clock.ts";
import { SeatError, type SeatErrorCode } from "./seat-error.ts";

interface RemotePlayerOptions {
  readonly game: Game;
  readonly hands: number;
  /** Without them, a client may take as long as it likes. */
  readonly limits?: TimeLimits;
  /** In place of `limits`, a clock that has already run, as in a resumed match. */
  readonly clock?: SeatClock;
  /** Aborting closes the socket, and rejects a pending or later decision with the signal's reason. */
  readonly signal: AbortSignal;
  /** Called once, as soon as the client drops or is cut off, whoever's turn it is. */
  onGone?(error: SeatError): void;
  onTraffic?(way: "TO" | "FROM", line: string): void;
  readonly onWarning?: Warn;
}

interface PendingDecision extends Question {
  readonly handNumber: number;
  readonly askedAt: number;
  resolve(action: Action): void;
  reject(reason: unknown): void;
}

/** A client may answer ahead of its turn, so this many such lines wait for it. */
const MAX_EARLY_LINES = 64;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** The seat of an ACPC client that has sent its version line. It owns the socket. */
export class RemotePlayer implements Player {
  /** The last line sent to the client. */
  lastSent: string | null = null;
  /** That of the hand in play, where each hand has its own. */
  #game: Game;
  readonly #clock: SeatClock | undefined;
  readonly #socket: LineSocket;
  readonly #pacer: Pacer;
  readonly #options: RemotePlayerOptions;
  readonly #allowance = new LineAllowance();
  readonly #early: string[] = [];
  /** The line that gave the client the turn, until it is asked to decide. */
  #turn: string | null = null;
  #decision: PendingDecision | null = null;
  #timer: NodeJS.Timeout | undefined;
  #ended: { readonly reason: unknown } | null = null;

  constructor(socket: LineSocket, options: RemotePlayerOptions) {
    this.#socket = socket;
    this.#pacer = new Pacer(socket);
    this.#options = options;
    this.#game = options.game;
    this.#clock = options.clock ?? (options.limits && new SeatClock(options.limits, options.hands));
    socket.listener = {
      onLine: (line) => this.#receive(line),
      onClose: (error) =>
        error ? this.#cutOff("broke_protocol", error.message) : this.#cutOff("disconnected", "disconnected"),
    };
    if (options.signal.aborted) this.#abort();
    else options.signal.addEventListener("abort", this.#abort);
  }

  /** The state that it has yet to answer, for how long, and what it has sent of a line. */
  get awaited(): { state: string; ms: number; unfinished: string } | null {
    const decision = this.#decision;
    return (
      decision && {
        state: decision.line,
        ms: performance.now() - decision.askedAt,
        unfinished: this.#socket.unfinished,
      }
    );
  }

  see(state: MatchState, game?: Game): void {
    this.#tell(state, game);
  }

  observe(state: MatchState, game?: Game): void {
    this.#tell(state, game);
  }

  /** Sends the state too, unless `see` just did. */
  decide(state: MatchState, game?: Game): Promise<Action> {
    const line = this.#turn ?? this.#tell(state, game);
    this.#turn = null;
    // The match waits for this client alone, so its line leaves before those queued for the others.
    this.#socket.flush();
    if (this.#ended !== null) return Promise.reject(this.#ended.reason);
    return new Promise((resolve, reject) => {
      const { betting, number: handNumber } = state;
      this.#decision = { line, betting, handNumber, askedAt: performance.now(), resolve, reject };
      if (this.#clock !== undefined) {
        const left = Math.max(this.#clock.left(handNumber), 0);
        if (left < LONGEST_TIMER_MS) this.#timer = setTimeout(this.#timeOut, Math.ceil(left));
      }
      this.#readAnswers();
    });
  }

  /** Settles the pending decision, if there is one, with a legal action. The client's late answer is ignored. */
  forfeit(action: Action): void {
    this.#takeDecision()?.resolve(action);
  }

  /** Closes the socket once what was sent has left. `onGone` is not called. */
  close(): void {
    this.#end(new SeatError("dismissed", "was disconnected"));
  }

  #tell(state: MatchState, game = this.#game): string {
    this.#game = game;
    const line = makeMatchState(game, state);
    this.#turn = isTurn(state) ? line : null;
    if (this.#ended !== null) return line;
    this.lastSent = line;
    this.#pacer.queue(line, this.#turn !== null);
    queueMicrotask(this.#socket.flush);
    this.#allowance.earnForState();
    this.#options.onTraffic?.("TO", line);
    return line;
  }

  #receive(line: string): void {
    this.#options.onTraffic?.("FROM", line);
    if (!this.#allowance.spend())
      this.#cutOff("broke_protocol", "sent too many lines that were not asked for");
    else if (!isComment(line)) {
      this.#pacer.hear(line);
      if (this.#early.push(line) > MAX_EARLY_LINES) {
        const [dropped] = this.#early.splice(0, 1);
        this.#options.onWarning?.(UNREQUESTED, {
          code: "unrequested",
          line: dropped,
          state: this.lastSent ?? "",
        });
      }
      this.#readAnswers();
    }
  }

  #readAnswers(): void {
    for (let decision = this.#decision; decision !== null; decision = this.#decision) {
      const line = this.#early.shift();
      if (line === undefined) return;
      const action = readAnswer(this.#game, decision, line, this.#options.onWarning);
      if (action === null) continue;
      const limit = this.#clock?.tightest(decision.handNumber);
      if (this.#clock?.charge(decision.handNumber, performance.now() - decision.askedAt) === false) {
        this.#timeOut(limit);
      } else this.#takeDecision()?.resolve(action);
    }
  }

  #takeDecision(): PendingDecision | null {
    const decision = this.#decision;
    this.#decision = null;
    clearTimeout(this.#timer);
    return decision;
  }

  readonly #timeOut = (limit = this.#clock?.tightest(this.#decision?.handNumber ?? 0)): void =>
    this.#cutOff("timed_out", "ran out of time", limit && { limit, state: this.#decision?.line ?? "" });

  readonly #abort = (): void => this.#end(this.#options.signal.reason);

  #cutOff(code: SeatErrorCode, phrase: string, timeout?: SeatError["timeout"]): void {
    if (this.#ended !== null) return;
    const error = new SeatError(code, phrase, timeout);
    this.#end(error);
    this.#options.onGone?.(error);
  }

  #end(reason: unknown): void {
    if (this.#ended !== null) return;
    this.#ended = { reason };
    this.#options.signal.removeEventListener("abort", this.#abort);
    this.#pacer.release();
    this.#socket.close();
    this.#takeDecision()?.reject(reason);
  }
}
