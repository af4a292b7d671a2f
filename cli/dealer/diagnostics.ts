import type { SeatClock } from "../../core/acpc/seat-clock.ts";
import { makeTime } from "./transactions.ts";

const HANDS_BETWEEN_CLOCK_REPORTS = 100;

/**
 * The dealer's standard error, in the reference dealer's words. Lines are held back until the players have been sent
 * their states.
 */
export class Diagnostics {
  readonly #quiet: boolean;
  #unwritten = "";

  constructor(quiet: boolean) {
    this.#quiet = quiet;
    // A reader that has gone, such as `head`, is no reason to end the match.
    process.stderr.on("error", () => {});
  }

  say(line: string): void {
    if (this.#unwritten === "") setImmediate(this.flush);
    this.#unwritten += `${line}\n`;
  }

  mark(event: "STARTED" | "FINISHED"): void {
    if (!this.#quiet) this.say(`${event} at ${makeTime()}`);
  }

  traffic(way: "TO" | "FROM", seat: number, line: string): void {
    if (this.#quiet) return;
    const shown =
      way === "TO"
        ? line
        : Buffer.from(line, "latin1")
            .toString()
            .replace(/\p{Cc}/gu, "?");
    this.say(`${way} ${seat + 1} at ${makeTime()} ${shown}\r`);
  }

  reportClocks(handNumber: number, clocks: readonly SeatClock[]): void {
    if (this.#quiet || handNumber % HANDS_BETWEEN_CLOCK_REPORTS !== 0) return;
    for (const [seat, { usedInMatch }] of clocks.entries()) {
      this.say(`Seconds cumulatively spent in match for seat ${seat}: ${Math.floor(usedInMatch / 1000)}`);
    }
  }

  readonly flush = (): void => {
    if (this.#unwritten !== "") process.stderr.write(this.#unwritten);
    this.#unwritten = "";
  };
}
