import { type Command, InvalidArgumentError } from "commander";
import { limitTimer } from "../core/acpc/limit-timer.ts";
import type { TimeLimits } from "../core/acpc/seat-clock.ts";
import { DEFAULT_TIME_LIMITS } from "../core/histories/acpc-log/format.ts";

/** The reference dealer's options, in milliseconds. */
export interface TimeOptions {
  readonly t_response: number;
  readonly t_hand: number;
  readonly t_per_hand: number;
  readonly start_timeout: number;
}

/** How long a connection has to send its version line. Some agents connect first and load a strategy afterwards. */
export const HANDSHAKE_MS = 600_000;

/**
 * A limit of -1, as the reference dealer stores it and prints it in logs. It keeps microseconds in 64 unsigned bits,
 * so -1 wraps round to this.
 */
const NO_LIMIT = 18_446_744_073_709_550;

export function addTimeOptions(
  command: Command,
  defaults: Pick<TimeOptions, "t_per_hand" | "start_timeout">,
): Command {
  const { response, hand } = DEFAULT_TIME_LIMITS;
  return command
    .option("--t_response <MS>", "time limit for one answer; -1 is none", milliseconds, response)
    .option("--t_hand <MS>", "time limit for a player's answers in one hand", milliseconds, hand)
    .option(
      "--t_per_hand <MS>",
      "times the hands, a player's time for the match; -1 is none",
      milliseconds,
      defaults.t_per_hand,
    )
    .option(
      "--start_timeout <MS>",
      "time for all players to connect; -1 is none",
      milliseconds,
      defaults.start_timeout,
    );
}

export function timeLimitsOf(options: TimeOptions): TimeLimits {
  const limit = (ms: number): number => (ms < 0 ? NO_LIMIT : Math.min(ms, NO_LIMIT));
  return {
    response: limit(options.t_response),
    hand: limit(options.t_hand),
    perHand: limit(options.t_per_hand),
  };
}

/** A limit with its flag, as in "--t_hand allows 500 ms for a hand". */
export function describeLimit(limit: keyof TimeLimits, options: TimeOptions): string {
  return {
    response: `--t_response allows ${options.t_response} ms for one answer`,
    hand: `--t_hand allows ${options.t_hand} ms for all the answers of a hand`,
    perHand: `--t_per_hand allows ${options.t_per_hand} ms a hand, on average over the match`,
  }[limit];
}

/** Calls back when the time to connect is up, if there is a limit that a timer can hold. */
export function startTimer(
  { start_timeout }: TimeOptions,
  onTimeout: () => void,
): NodeJS.Timeout | undefined {
  return limitTimer(start_timeout, onTimeout);
}

function milliseconds(text: string): number {
  if (/^-?\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number of milliseconds, or -1 for no limit.");
}
