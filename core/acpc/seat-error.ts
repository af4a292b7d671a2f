import type { TimeLimits } from "./seat-clock.ts";

export type SeatErrorCode =
  // A program never took its seat: it could not be started, exited first, or took too long.
  | "not_started"
  | "exited_early"
  | "late"
  // A client lost its seat.
  | "disconnected"
  | "timed_out"
  | "broke_protocol"
  // We closed its socket, through no fault of its own.
  | "dismissed";

/** Why a client lost its seat. The message is a phrase that follows a name, such as "disconnected". */
export class SeatError extends Error {
  override name = "SeatError";
  readonly code: SeatErrorCode;
  /** For a timeout: the limit that was passed, and the state that went unanswered. */
  readonly timeout: { readonly limit: keyof TimeLimits; readonly state: string } | undefined;

  constructor(code: SeatErrorCode, phrase: string, timeout?: SeatError["timeout"]) {
    super(phrase);
    this.code = code;
    this.timeout = timeout;
  }
}
