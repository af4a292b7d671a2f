import { ownBotNamed } from "../../../core/bots/list.ts";
import type { Hand } from "../../../core/poker/hand.ts";
import { makeHand } from "../../../core/poker/notation/state.ts";
import { payoffsOf } from "../../../core/poker/payoffs.ts";
import type { Setup } from "../../../core/poker/setup.ts";
import { needsAdjustment } from "../../../core/results/luck/all-in.ts";
import type { HandRecord } from "../../../core/store/hands/document.ts";
import { notesOf } from "../../jobs/luck.ts";
import type { Table } from "../table.ts";

/** The luck of a hand that this table has just played, without waiting for a job. */
export async function luckOfLiveHand(
  table: Table,
  hand: Hand,
  setup: Setup,
): Promise<Pick<HandRecord, "adjusted" | "luck">> {
  const { context, match } = table;
  const { game } = setup;
  const bots = match.seats.map(
    (seat) => (seat.kind === "bot" && ownBotNamed(seat.bot, context.settings.bots)) || null,
  );
  const played = {
    state: makeHand(game, hand),
    players: setup.players,
    payoffs: payoffsOf(hand),
  };
  const [estimates] = await context.thinker.estimate({ game, adjust: true, hands: [played], ms: 0 }, bots);
  return notesOf(table.seatingOf(setup), estimates, needsAdjustment(game, hand));
}
