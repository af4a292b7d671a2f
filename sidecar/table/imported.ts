import { PokerError } from "../../core/poker/errors.ts";
import { readLog } from "../../core/poker/notation/log/reader.ts";
import type { LogMatch } from "../../core/poker/notation/log/seats.ts";
import { recordHand } from "../../core/store/hands/document.ts";
import type { MatchEnding } from "../../core/store/matches/queries.ts";
import { pauseBetweenBatches } from "../../core/store/pacing/pause-between-batches.ts";
import { findUpload } from "../../core/store/uploads.ts";
import { throughOutage } from "../outage.ts";
import type { Table } from "./table.ts";

/** Replays an uploaded log into a match's hands, from wherever an earlier sidecar had got to. */
export async function importLog(table: Table): Promise<MatchEnding> {
  const { context, match, signal } = table;
  const log = await throughOutage(context, () => findUpload(context.store, match._id), signal);
  if (log === null) return { status: "aborted", reason: "The uploaded log is no longer there." };
  try {
    return { status: "finished", reason: await replay(table, log) };
  } catch (error) {
    if (!(error instanceof PokerError)) throw error;
    return { status: "aborted", reason: `The log was read only up to a fault. ${error.message}` };
  }
}

/** Gives the reader's first warning, if it had one. */
async function replay({ game, match, recorder, signal }: Table, log: Uint8Array): Promise<string | null> {
  let warning: string | null = null;
  let first: LogMatch | undefined;
  let index = 0;
  const onWarning = (line: number, sentence: string): void => {
    warning ??= `Line ${line}: ${sentence}`;
  };
  for await (const { match: logged, hand, seats } of readLog([log], { game, onWarning })) {
    signal.throwIfAborted();
    first ??= logged;
    if (logged !== first) throw new PokerError("It holds more than one match. Import each by itself.");
    const [firstSeat] = seats;
    if (seats.some((seat, position) => seat !== (firstSeat + position) % game.players)) {
      throw new PokerError(`The players change their order at the table in hand ${hand.number}.`);
    }
    const place = { match: match._id, index: index++, firstSeat, slices: seats.map(() => null) };
    if (place.index < recorder.handsPlayed) {
      if (index % 1000 === 0) await pauseBetweenBatches();
      continue;
    }
    recorder.addHand(recordHand(game, hand, place, recorder.totals), false);
    await recorder.pace();
  }
  return warning;
}
