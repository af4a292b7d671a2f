// What a hand that its player has not finished counts as, on the leaderboard.
import { checkOrFold } from "../../core/poker/betting.ts";
import { positionAt } from "../../core/poker/game.ts";
import { parseHand } from "../../core/poker/notation/state.ts";
import { recordHand } from "../../core/store/hands/document.ts";
import { challengerOf } from "../../core/store/leaderboard/challenger.ts";
import { ASLEEP, gameOf, type Match, personAt, seatToAct } from "../../core/store/matches/document.ts";
import type { SidecarContext } from "../context.ts";
import { dealerAt, decisionSeed } from "../table/hosted/chance.ts";
import { estimateRecords, knownSeat } from "./luck.ts";

/**
 * What the hand that a heads-up match ended in is worth to the seat that faced the bot, or null if there was none. It
 * is played out with checks and folds, and valued as any other. If it cost plain chips, a player could keep AIVAT's
 * allowance for bad cards, and leave on good ones before it was taken back.
 */
export async function abandonedValue(
  context: SidecarContext,
  match: Match,
  seat: number,
): Promise<number | null> {
  const { source, table, handsPlayed: index } = match;
  const game = gameOf(match);
  const left = table && parseHand(game, table.shown);
  if (left?.number !== index || source.kind !== "hosted") return null;
  const position = positionAt(game, index, seat);
  const known = await knownSeat(match.seats[1 - seat], game, context.settings.bots);
  if (!known?.knownIn(index)) return -left.betting.spent[position];

  const dealer = dealerAt(game, match, source);
  const asker = { player: match.host, signal: new AbortController().signal };
  const bot = await context.thinker.seat(known.bot, game, asker);
  for (let actor = dealer.actingSeat; actor !== null; actor = dealer.actingSeat) {
    const state = dealer.stateFor(actor);
    dealer.act(
      actor === seat
        ? checkOrFold(game, state.betting)
        : await bot.decide(game, state, decisionSeed(source, actor, state)),
    );
  }
  const place = { match: match._id, index, firstSeat: dealer.seatAt(0), slices: [] };
  const record = recordHand(game, dealer.hand, place, match.totals);
  const [{ aivat }] = await estimateRecords(context, match, game, [record], 0);
  return aivat?.[position] ?? record.payoffs[seat];
}

/**
 * What folding would cost a challenger who has been shown the hand in play and has let it stall, or else null. Luck is
 * not removed: the hand may yet go on, and a figure without luck would tell of cards that they have not seen.
 */
export function stalledValue(context: SidecarContext, match: Match): number | null {
  const { seat } = challengerOf(match);
  const { table, handsPlayed: index, run, owner, activeAt } = match;
  if (table === null || seatToAct(match) !== seat) return null;
  const hasStalled =
    owner === ASLEEP || Date.now() - activeAt.getTime() >= context.settings.sleepSeconds * 1000;
  // A table deals ahead, and someone who rests between hands has not stalled the next one.
  const lastShown = Math.max(personAt(match, seat)?.seen ?? index, run?.hand ?? 0);
  if (!hasStalled || lastShown < index) return null;
  const game = gameOf(match);
  return -parseHand(game, table.shown).betting.spent[positionAt(game, index, seat)];
}
