import { setTimeout as sleep } from "node:timers/promises";
import type { Game } from "../../poker/game.ts";
import type { Warn } from "../answer.ts";
import { limitTimer } from "../limit-timer.ts";
import { RemotePlayer } from "../remote-player.ts";
import type { TimeLimits } from "../seat-clock.ts";
import { SeatError } from "../seat-error.ts";
import { openSeatPort } from "../seat-port.ts";
import { type BotProcess, type ProgramExit, startBotProcess } from "./process.ts";
import type { RegisteredBot } from "./registry.ts";

const HOST = "127.0.0.1";

interface ProgramSeatOptions {
  readonly game: Game;
  readonly hands: number;
  readonly limits: TimeLimits;
  /** The time that it has to connect, where a negative one is no limit, and the words for that limit. */
  readonly connectWithin: { readonly ms: number; readonly text: string };
  /** How long a connection has to send its version line. */
  readonly handshakeMs?: number;
  /** Our own environment, of which a registered bot gets a few variables. */
  readonly env: NodeJS.ProcessEnv;
  /** Aborting closes the seat's port and socket. The process is the caller's to stop. */
  readonly signal: AbortSignal;
  /** Called at most once, if the program fails to connect or later loses its seat. */
  onFault(fault: SeatError, seat: ProgramSeat): void;
  readonly onWarning?: Warn;
  /** Given whole lines of what the program prints. */
  onOutput?(lines: string): void;
  /** Told why a connection was turned away, in a phrase that follows "it". */
  onRejected?(reason: string): void;
}

export interface ProgramSeat {
  readonly process: BotProcess;
  /** Resolves once the program has connected. If it ends first or takes too long, this rejects after `onFault`. */
  readonly player: Promise<RemotePlayer>;
  /**
   * How the program ended, or null if it is still running after this long. A crashing program's socket closes a
   * moment before it exits.
   */
  exitWithin(ms: number): Promise<ProgramExit | null>;
}

/** Starts a bot's program, and gives it a seat on a loopback port. */
export async function seatProgram(bot: RegisteredBot, options: ProgramSeatOptions): Promise<ProgramSeat> {
  const { game, hands, limits, connectWithin, handshakeMs, env, signal, onFault, onWarning } = options;
  const { port, connected } = await openSeatPort({
    host: HOST,
    signal,
    handshakeMs,
    onRejected: options.onRejected,
  });
  const running = await startBotProcess(bot, { game, host: HOST, port, env, onOutput: options.onOutput });

  async function awaitPlayer(): Promise<RemotePlayer> {
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<SeatError>((resolve) => {
      const { ms, text } = connectWithin;
      timer = limitTimer(ms, () => resolve(new SeatError("late", `did not connect within ${text}`)));
    });
    const ended = running.exited.then(
      ({ code, phrase }) => new SeatError(code === "not_started" ? code : "exited_early", phrase),
    );
    const outcome = await Promise.race([connected, ended, late]).finally(() => clearTimeout(timer));
    const onGone = (fault: SeatError): void => onFault(fault, seat);
    if (!(outcome instanceof SeatError))
      return new RemotePlayer(outcome, { game, hands, limits, signal, onGone, onWarning });
    onGone(outcome);
    throw outcome;
  }

  const seat: ProgramSeat = {
    process: running,
    player: awaitPlayer(),
    exitWithin: (ms) => Promise.race([running.exited, sleep(ms, null, { ref: false })]),
  };
  // The caller may be starting other programs, and come to await this one only later.
  seat.player.catch(() => {});
  return seat;
}
