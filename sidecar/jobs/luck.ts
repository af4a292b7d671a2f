import { strategyVersionOf } from "../../core/bots/create.ts";
import type { BotDefinition } from "../../core/bots/definition.ts";
import { ownBotNamed } from "../../core/bots/list.ts";
import type { Game } from "../../core/poker/game.ts";
import type { Estimates } from "../../core/results/luck/estimates.ts";
import {
  byPosition,
  bySeat,
  type HandRecord,
  handOf,
  resultOf,
  seatsOf,
} from "../../core/store/hands/document.ts";
import type { Match, Seat } from "../../core/store/matches/document.ts";
import type { SidecarContext } from "../context.ts";

/** A seat's bot, and the hands that it played whole with the strategy that this sidecar has for it. */
interface KnownSeat {
  readonly bot: BotDefinition;
  knownIn(index: number): boolean;
}

/**
 * Estimates the first of these hands, and as many after it as take `ms` in a thread. AIVAT is left out of a hand
 * that was played with another version of a strategy than the one here, since it would be biased.
 */
export async function estimateRecords(
  { settings, thinker }: SidecarContext,
  match: Match,
  game: Game,
  records: readonly HandRecord[],
  ms: number,
): Promise<Estimates[]> {
  const unvalued = records.findIndex(({ luck }) => luck === undefined);
  if (unvalued !== 0)
    return records
      .slice(0, unvalued < 0 ? undefined : unvalued)
      .map((record) => resultOf(game, record, handOf(game, record)).estimates);
  const seats = await Promise.all(match.seats.map((seat) => knownSeat(seat, game, settings.bots)));
  const known = ({ index }: HandRecord): (BotDefinition | null)[] =>
    seats.map((seat) => (seat?.knownIn(index) ? seat.bot : null));
  const bots = known(records[0]);
  const change = records.findIndex((record) => known(record).some((bot, seat) => bot !== bots[seat]));
  const hands = records.slice(0, change < 0 ? undefined : change).map((record) => ({
    state: record.state,
    mucked: record.mucked,
    seats: seatsOf(record),
    payoffs: byPosition(record.payoffs, record.firstSeat),
  }));
  // Another dealer shows all the cards only of some hands, and which those are depends on luck.
  return thinker.estimate({ game, adjust: match.source.kind !== "joined", hands, ms }, bots);
}

export async function knownSeat(
  seat: Seat,
  game: Game,
  registered: readonly { readonly name: string }[],
): Promise<KnownSeat | null> {
  if (seat.kind !== "bot" || seat.strategies === undefined || game.players !== 2) return null;
  const bot = ownBotNamed(seat.bot, registered);
  if (bot === undefined || bot.refusal(game) !== null) return null;
  const { strategies } = seat;
  const version = await strategyVersionOf(bot.recipe, game);
  return {
    bot,
    // The hand in which an upgrade came may have been begun with the version before.
    knownIn: (index) =>
      strategies.findLast(({ fromHand }) => fromHand <= index)?.version === version &&
      strategies.slice(1).every(({ fromHand }) => fromHand !== index),
  };
}

/** What is stored with a hand. */
export function notesOf(
  { firstSeat }: Pick<HandRecord, "firstSeat">,
  { "all-in": allIn, cards, aivat }: Estimates,
  wentAllIn: boolean,
): Pick<HandRecord, "adjusted" | "luck"> {
  return {
    ...(wentAllIn && allIn && { adjusted: bySeat(allIn, firstSeat) }),
    ...(cards && {
      luck: { cards: bySeat(cards, firstSeat), ...(aivat && { aivat: bySeat(aivat, firstSeat) }) },
    }),
  };
}
