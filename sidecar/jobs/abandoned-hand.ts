// What a hand that its player has not finished counts as, on the leaderboard.
import { checkOrFold } from "../../core/poker/betting.ts";
import { recordHand } from "../../core/store/hands/document.ts";
import { seatingOf } from "../../core/store/hands/seating.ts";
import { challengerOf } from "../../core/store/leaderboard/entries.ts";
import {
  ASLEEP,
  gameOf,
  handAtTable,
  type Match,
  personAt,
  seatToAct,
} from "../../core/store/matches/document.ts";
import type { SidecarContext } from "../context.ts";
import { dealerAt, decisionSeed } from "../table/hosted/chance.ts";
import { estimateRecords, knownSeat } from "./luck.ts";

/**
 * What the unfinished last hand of a heads-up match is worth to the player who faced the bot, or null if there was
 * none. The hand is played out with checks and folds, and valued by AIVAT like any other. Charging plain chips would
 * let a player cheat: they could finish hands with bad cards, which AIVAT credits, and leave hands with good cards
 * before AIVAT charges for them.
 */
export async function abandonedValue(
  context: SidecarContext,
  match: Match,
  seat: number,
): Promise<number | null> {
  const { source, totals, handsPlayed: index } = match;
  const left = handAtTable(match);
  if (left?.hand.number !== index || source.kind !== "hosted") return null;
  const { setup } = left;
  const { game } = setup;
  const position = setup.players.indexOf(seat);
  const known = await knownSeat(match.seats[1 - seat], game, context.settings.bots);
  if (!known?.knownIn(index)) return -left.hand.betting.spent[position];

  const dealer = dealerAt(match, source);
  const asker = { player: match.host, signal: new AbortController().signal };
  const bot = await context.thinker.seat(known.bot, game, asker);
  for (let actor = dealer.actingPlayer; actor !== null; actor = dealer.actingPlayer) {
    const state = dealer.stateFor(actor);
    dealer.act(
      actor === seat
        ? checkOrFold(game, state.betting)
        : await bot.decide(game, state, decisionSeed(source, actor, state)),
    );
  }
  const seating = seatingOf(gameOf(match), match.seats.length, setup);
  const record = recordHand(setup, dealer.hand, { match: match._id, index, seating, totals, slices: [] });
  const [{ aivat }] = await estimateRecords(context, match, [record], 0);
  return aivat?.[position] ?? record.payoffs[seat];
}

/**
 * What folding would cost a challenger who has been shown the hand in play and has let it stall, or else null. Luck is
 * not removed: the hand may yet go on, and a figure without luck would tell of cards that they have not seen.
 */
export function stalledValue(context: SidecarContext, match: Match): number | null {
  const { seat } = challengerOf(match);
  const { handsPlayed: index, run, owner, activeAt } = match;
  const shown = handAtTable(match);
  if (shown === null || seatToAct(match) !== seat) return null;
  const hasStalled =
    owner === ASLEEP || Date.now() - activeAt.getTime() >= context.settings.sleepSeconds * 1000;
  // A table deals ahead, and someone who rests between hands has not stalled the next one.
  const lastShown = Math.max(personAt(match, seat)?.seen ?? index, run?.hand ?? 0);
  if (!hasStalled || lastShown < index) return null;
  return -shown.hand.betting.spent[shown.setup.players.indexOf(seat)];
}
