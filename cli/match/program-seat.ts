import { setTimeout as sleep } from "node:timers/promises";
import type { LineSocket } from "../../core/acpc/line-socket.ts";
import { type BotProcess, startBotProcess } from "../../core/acpc/programs/process.ts";
import type { RegisteredBot } from "../../core/acpc/programs/registry.ts";
import { RemotePlayer } from "../../core/acpc/remote-player.ts";
import { openSeatPort } from "../../core/acpc/seat-port.ts";
import type { Game } from "../../core/poker/game.ts";
import { botFailure } from "../bots/failure.ts";
import { startTimer, type TimeOptions, timeLimitsOf } from "../time-limits.ts";

const HOST = "127.0.0.1";
/** How long a program whose socket has closed may take to exit by itself, and perhaps save what it learnt. */
const EXIT_WAIT_MS = 1000;

interface Terms {
  readonly game: Game;
  readonly hands: number;
  readonly times: TimeOptions;
  /** Aborting closes the seat's port and socket. */
  readonly signal: AbortSignal;
}

/** A bot's program in one seat of one sitting, on a loopback port. */
export class ProgramSeat {
  /** What the program did to lose its seat, if it has, in a phrase that follows its name. */
  fault: string | null = null;
  readonly #name: string;
  readonly #terms: Terms;
  readonly #running: BotProcess;
  readonly #connected: Promise<LineSocket>;
  #seated = false;
  #corrections = 0;

  static async start(name: string, program: RegisteredBot, terms: Terms): Promise<ProgramSeat> {
    const { game, signal } = terms;
    const { port, connected } = await openSeatPort({ host: HOST, signal, patienceMs: 600_000 });
    const running = await startBotProcess(program, { game, host: HOST, port, env: process.env });
    return new ProgramSeat(name, terms, running, connected);
  }

  private constructor(name: string, terms: Terms, running: BotProcess, connected: Promise<LineSocket>) {
    this.#name = name;
    this.#terms = terms;
    this.#running = running;
    this.#connected = connected;
  }

  /** Waits for the program to connect. If it exits first or takes too long, this sets `fault` and throws. */
  async player(): Promise<RemotePlayer> {
    const { game, hands, times, signal } = this.#terms;
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<string>((resolve) => {
      timer = startTimer(times, () =>
        resolve(`did not connect within --start_timeout ${times.start_timeout} ms`),
      );
    });
    const exited = this.#running.exited.then((phrase) =>
      phrase.startsWith("could not") ? phrase : `${phrase} before it connected`,
    );
    const outcome = await Promise.race([this.#connected, exited, late]).finally(() => clearTimeout(timer));
    if (typeof outcome === "string") {
      this.fault = outcome;
      throw new Error(`${this.#name} ${outcome}.`);
    }
    this.#seated = true;
    return new RemotePlayer(outcome, {
      game,
      hands,
      limits: timeLimitsOf(times),
      signal,
      onGone: ({ message }) => {
        this.fault = message;
      },
      onWarning: (warning) => {
        if (/changed to call|^raise of/.test(warning)) this.#corrections++;
      },
    });
  }

  /** Ends the program, once its socket is closed. */
  async stop(patient: boolean): Promise<void> {
    if (patient && this.#seated) {
      const phrase = await Promise.race([this.#running.exited, sleep(EXIT_WAIT_MS, null, { ref: false })]);
      if (phrase !== null && this.fault === "disconnected") this.fault = `${phrase} in mid-match`;
    }
    await this.#running.stop();
  }

  /** After `stop`: the error that tells of the fault, if there was one. */
  failure(): Error | null {
    return this.fault === null ? null : botFailure(this.#name, this.fault, this.#running);
  }

  /** A line on the actions that the dealer had to change, which would otherwise hide a bug in the program. */
  warning(): string | null {
    if (this.#corrections === 0) return null;
    return `WARNING: the dealer changed ${this.#corrections} illegal or unreadable actions of ${this.#name}.`;
  }
}
