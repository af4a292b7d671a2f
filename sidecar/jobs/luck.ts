import { isDeepStrictEqual } from "node:util";
import { strategyVersionOf } from "../../core/bots/create.ts";
import type { BotDefinition } from "../../core/bots/definition.ts";
import { ownBotNamed } from "../../core/bots/list.ts";
import type { Game } from "../../core/poker/game.ts";
import type { Estimates } from "../../core/results/luck/estimates.ts";
import { type HandRecord, handResultOf, readHand } from "../../core/store/hands/document.ts";
import { byPosition, inStoredOrder, type Seating, setupOf } from "../../core/store/hands/seating.ts";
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
  records: readonly HandRecord[],
  ms: number,
): Promise<Estimates[]> {
  const unvalued = records.findIndex(({ luck }) => luck === undefined);
  if (unvalued !== 0)
    return records
      .slice(0, unvalued < 0 ? undefined : unvalued)
      .map((record) => handResultOf(readHand(match, record)).estimates);
  const { game } = setupOf(match, records[0]);
  const seats = await Promise.all(match.seats.map((seat) => knownSeat(seat, game, settings.bots)));
  // AIVAT treats a player's position as luck. That is right only in an ACPC match, so it is not used on a hand with a
  // setup of its own.
  const known = ({ index, setup }: HandRecord): (BotDefinition | null)[] =>
    seats.map((seat) => (setup === undefined && seat?.knownIn(index) ? seat.bot : null));
  const bots = known(records[0]);
  const change = records.findIndex(
    (record) =>
      !isDeepStrictEqual(setupOf(match, record).game, game) ||
      known(record).some((bot, seat) => bot !== bots[seat]),
  );
  const hands = records.slice(0, change < 0 ? undefined : change).map((record) => ({
    state: record.state,
    mucked: record.mucked,
    players: setupOf(match, record).players,
    payoffs: byPosition(record, record.payoffs),
  }));
  // Luck is not removed at another dealer. It shows all the cards of only some hands, and luck decides which, so the
  // result would be biased.
  return thinker.estimate({ game, adjust: match.source.kind !== "joined", hands, ms }, bots);
}

/** Only heads-up. With more players AIVAT rests on hidden cards, so it could not be shown during play. */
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
  seating: Seating,
  { "all-in": allIn, cards, aivat }: Estimates,
  wentAllIn: boolean,
): Pick<HandRecord, "adjusted" | "luck"> {
  return {
    ...(wentAllIn && allIn && { adjusted: inStoredOrder(seating, allIn) }),
    ...(cards && {
      luck: { cards: inStoredOrder(seating, cards), ...(aivat && { aivat: inStoredOrder(seating, aivat) }) },
    }),
  };
}
