import { isDeepStrictEqual } from "node:util";
import { PokerError, pokerError } from "../../core/poker/errors.ts";
import { rotatedSetup } from "../../core/poker/setup.ts";
import { UploadReader } from "../../core/results/scoring/upload.ts";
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
async function replay(table: Table, log: Uint8Array): Promise<string | null> {
  const { game, match, recorder, signal } = table;
  const reader = new UploadReader(pauseBetweenBatches);
  let index = 0;
  for await (const { hand, seats } of reader.read(log, game)) {
    signal.throwIfAborted();
    if (reader.names.length > match.seats.length)
      throw pokerError("invalid_history", "It has more players than it had at first.");
    if (index++ < recorder.handsPlayed) continue;
    // A log says who played in which position, and its players are taken to keep their seats where they can.
    const rotated = rotatedSetup(game, seats[0]);
    const inTurn = match.seats.length === game.players && isDeepStrictEqual(rotated.players, seats);
    const setup = inTurn ? rotated : { ...rotatedSetup(game, 0), players: seats };
    recorder.addHand(table.recordOf(setup, hand), false);
    await recorder.pace();
  }
  return reader.warning;
}
