import { PokerError } from "../../core/poker/errors.ts";
import { UploadReader } from "../../core/results/scoring/upload.ts";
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

/** Gives the reader's warnings, if it had any. */
async function replay({ game, match, recorder, signal }: Table, log: Uint8Array): Promise<string | null> {
  const reader = new UploadReader(pauseBetweenBatches);
  let index = 0;
  for await (const { hand, seats } of reader.read(log, game)) {
    signal.throwIfAborted();
    if (reader.names.length > match.seats.length)
      throw new PokerError("It has more players than it had at first.");
    if (index++ < recorder.handsPlayed) continue;
    const inTurn =
      match.seats.length === game.players &&
      seats.every((seat, position) => seat === (seats[0] + position) % game.players);
    const seating = inTurn ? { firstSeat: seats[0] } : { firstSeat: 0, lineup: [...seats] };
    const place = { match: match._id, index: index - 1, slices: seats.map(() => null), ...seating };
    recorder.addHand(recordHand(game, hand, place, recorder.totals), false);
    await recorder.pace();
  }
  return reader.warning;
}
