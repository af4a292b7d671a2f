import type { RegisteredBot } from "../../core/acpc/programs/registry.ts";
import { type ProgramSeat, seatProgram } from "../../core/acpc/programs/seat.ts";
import type { RemotePlayer } from "../../core/acpc/remote-player.ts";
import type { SeatError } from "../../core/acpc/seat-error.ts";
import type { Game } from "../../core/poker/game.ts";
import type { ProgramReport } from "../../core/results/contest/parts.ts";
import { botFailure, outputReport } from "../bots/failure.ts";
import { outputListener, type ProgramOptions } from "../bots/program-options.ts";
import { describeLimit, HANDSHAKE_MS, timeLimitsOf } from "../time-limits.ts";
import { AgentHints } from "./agent-hints.ts";

/** How long a program whose socket has closed may take to exit by itself, and perhaps save what it learnt. */
const EXIT_WAIT_MS = 1000;

interface ContenderOptions {
  readonly game: Game;
  readonly hands: number;
  readonly programOptions: ProgramOptions;
  /** Aborting closes the seat's port and socket. */
  readonly signal: AbortSignal;
}

/** What a program has done wrong so far. */
interface Conduct {
  fault: SeatError | null;
  changedActions: number;
}

/** A bot's program in one seat of a contest. It also collects the warnings to print about the program afterwards. */
export class ProgramContender {
  /** Resolves once the program has connected. Rejects if it exits first or takes too long. */
  readonly player: Promise<RemotePlayer>;
  readonly #name: string;
  readonly #seat: ProgramSeat;
  readonly #conduct: Conduct;
  readonly #options: ProgramOptions;
  #connected = false;
  #interrupted = false;
  /** How the program ended, if it did so by itself once its socket had closed. */
  #exitPhrase: string | undefined;

  static async start(
    name: string,
    program: RegisteredBot,
    options: ContenderOptions,
  ): Promise<ProgramContender> {
    const { game, hands, programOptions, signal } = options;
    const conduct: Conduct = { fault: null, changedActions: 0 };
    const hints = new AgentHints(name, game);
    const seat = await seatProgram(program, {
      game,
      hands,
      signal,
      limits: timeLimitsOf(programOptions),
      connectWithin: {
        ms: programOptions.start_timeout,
        text: `--start_timeout ${programOptions.start_timeout} ms`,
      },
      handshakeMs: HANDSHAKE_MS,
      env: process.env,
      onOutput: outputListener(name, programOptions),
      onFault(fault) {
        conduct.fault = fault;
      },
      onRejected: (reason) => hints.rejected(reason),
      onWarning(warning, { code, line, state }) {
        if (code === "unreadable") hints.unreadable(line, state);
        else if (code === "unrequested") hints.unrequested(line);
        else if (conduct.changedActions++ === 0) hints.changed(line, state, warning);
      },
    });
    hints.watch(seat, signal);
    return new ProgramContender(name, seat, conduct, programOptions);
  }

  private constructor(name: string, seat: ProgramSeat, conduct: Conduct, programOptions: ProgramOptions) {
    this.#options = programOptions;
    this.#name = name;
    this.#seat = seat;
    this.#conduct = conduct;
    this.player = seat.player;
    // A failure to connect is for whoever awaits the player.
    seat.player.then(
      () => (this.#connected = true),
      () => {},
    );
  }

  get lostSeat(): boolean {
    return this.#conduct.fault !== null;
  }

  /** Ends the program, once its socket is closed. Unless play was interrupted, it may first exit by itself. */
  async stop(interrupted: boolean): Promise<void> {
    this.#interrupted = interrupted;
    if (!interrupted && this.#connected)
      this.#exitPhrase = (await this.#seat.exitWithin(EXIT_WAIT_MS))?.phrase;
    await this.#seat.process.stop();
  }

  /** After `stop`, for a program that lost its seat: what it did, and the end of what it printed. */
  failure(): string {
    const { fault } = this.#conduct;
    const { process } = this.#seat;
    const advice = process.stderrTail().includes("acpc_policy")
      ? "To run it as a policy program, put policy: before it."
      : "";
    return botFailure(this.#name, fault ? this.#describe(fault) : "failed", process, advice).message;
  }

  /** After `stop`. */
  report(): ProgramReport {
    const ending = { interrupted: this.#interrupted, lostSeat: this.lostSeat };
    return {
      name: this.#name,
      correctedActions: this.#conduct.changedActions,
      ...outputReport(this.#seat.process, this.#options, ending),
    };
  }

  #describe({ code, message, timeout }: SeatError): string {
    if (timeout) return `${message} at ${timeout.state} (${describeLimit(timeout.limit, this.#options)})`;
    if (code === "exited_early") return `${message} before it connected`;
    return code === "disconnected" && this.#exitPhrase ? `${this.#exitPhrase} in mid-match` : message;
  }
}
