import { createReadStream, existsSync } from "node:fs";
import { createInterface } from "node:readline";
import type { SeatClock } from "../../core/acpc/seat-clock.ts";
import { reasonOf } from "../../core/acpc/system-error.ts";
import type { Dealer } from "../../core/dealer/dealer.ts";
import type { Action } from "../../core/poker/betting.ts";
import { PokerError, pokerError, quote } from "../../core/poker/errors.ts";
import { makeAction, parseAction } from "../../core/poker/notation/action.ts";

const TRANSACTION = /^(\S+) (\d+) (\d+\.\d{6}) (\d+\.\d{6})$/;

/** Prints a reading of `performance.now()` as seconds since 1970, to the microsecond. */
export function makeTime(now = performance.now()): string {
  const micros = String(Math.round((performance.timeOrigin + now) * 1000));
  return `${micros.slice(0, -6)}.${micros.slice(-6)}`;
}

/** The transaction file's line for an action that has just come. */
export function makeTransaction(action: Action, handNumber: number, askedAt: number): string {
  return `${makeAction(action)} ${handNumber} ${makeTime(askedAt)} ${makeTime()}`;
}

/** Brings a fresh dealer and the seats' clocks to where a transaction file stops, if there is one. */
export async function replayTransactions(
  path: string,
  dealer: Dealer,
  clocks: readonly SeatClock[],
): Promise<void> {
  if (!existsSync(path)) return;
  const input = createReadStream(path);
  let number = 0;
  try {
    for await (const line of createInterface({ input, crlfDelay: Number.POSITIVE_INFINITY })) {
      number++;
      if (line.trim() !== "") replay(line.trim(), dealer, clocks);
    }
  } catch (error) {
    if (!(error instanceof PokerError)) throw new Error(`${path} cannot be read: ${reasonOf(error)}.`);
    throw new Error(`${path}:${number}: ${error.message} The match cannot be resumed from this file.`);
  } finally {
    input.destroy();
  }
}

function replay(line: string, dealer: Dealer, clocks: readonly SeatClock[]): void {
  const fields = TRANSACTION.exec(line);
  if (fields === null)
    throw pokerError("invalid_history", `${quote(line, 60)} is not an action, a hand number and two times.`);
  const [hand, sent, received] = fields.slice(2).map(Number);
  const seat = dealer.actingPlayer;
  if (seat === null) throw pokerError("invalid_history", "The match has no action left to play.");
  if (hand !== dealer.hand.number) {
    throw pokerError(
      "invalid_history",
      `The action is for hand ${hand}, but hand ${dealer.hand.number} is in play.`,
    );
  }
  // The wall clock may have been set back between the two times.
  if (!clocks[seat].charge(hand, Math.max(received - sent, 0) * 1000)) {
    throw pokerError("invalid_history", `Seat ${seat + 1} ran out of time.`);
  }
  dealer.act(parseAction(fields[1]));
  if (dealer.actingPlayer === null) dealer.finishHand();
}
