// What the host and the guests may do to a table before its first hand.
import { isPlainHoldem, noLimitHoldem, stakesOf } from "../../core/poker/holdem.ts";
import { makeGame } from "../../core/poker/notation/definition.ts";
import { gameOf, isEmpty, isPerson, type Match } from "../../core/store/matches/document.ts";
import { freeSeats } from "../../core/store/matches/house.ts";
import { dropEmptySeats, freeSeat, seatBot } from "../../core/store/matches/seats.ts";
import type { Site } from "../context.ts";
import { invalidFields, parseInput, Refusal } from "../refusal.ts";
import { newSeatCode, requireHost, requireSeat, type Visit, visitMatch } from "./access.ts";
import { botsFor, whyNotBot } from "./bots.ts";
import { mayStart, removeFromTable, startGame } from "./house/host.ts";
import { addBot, standUp } from "./house/seats.ts";
import { bodySchema, botField, distinctName } from "./inputs.ts";
import { mayCount } from "./leaderboard.ts";

export const botSchema = bodySchema({ bot: botField });

/**
 * Whether seats may still change hands. They may not once the table is full, because a hand may already have been
 * dealt.
 */
export function isGathering({ status, seats, house }: Match): boolean {
  return status === "waiting" && (house ? !house.started : seats.some(isEmpty));
}

/** Whether the game is plain no-limit hold'em, which can be played by fewer, and enough of them are there. */
export function mayStartShort(match: Match): boolean {
  if (match.house !== undefined) return mayStart(match);
  const present = match.seats.filter((seat) => !isEmpty(seat));
  return (
    isGathering(match) &&
    present.length >= 2 &&
    !match.seats.some(({ kind }) => kind === "agent") &&
    isPlainHoldem(gameOf(match))
  );
}

/** Lets the host stop waiting for a guest or an agent. */
export async function giveSeatToBot(
  site: Site,
  visit: Visit,
  seat: number,
  input: unknown,
  key?: string,
): Promise<void> {
  requireHost(visit, "give a seat to a bot");
  if (visit.match.house !== undefined)
    return addBot(site, visit, { ...parseInput(botSchema, input), seat }, key);
  await untilWritten(site, visit, async ({ match }) => {
    if (!(seat in match.seats)) throw new Refusal("not_found", "There is no such seat.");
    if (match.status !== "waiting" || !isEmpty(match.seats[seat]))
      throw new Refusal("conflict", "That seat is no longer waiting for anyone.");
    return seatNamedBot(site, match, seat, input);
  });
}

export async function fillWithBots(site: Site, visit: Visit, input: unknown): Promise<void> {
  requireHost(visit, "give a seat to a bot");
  await untilWritten(site, visit, async ({ match }) => {
    if (match.house ? freeSeats(match).length === 0 : !isGathering(match)) return true;
    if (match.house) await addBot(site, { ...visit, match }, parseInput(botSchema, input));
    else await seatNamedBot(site, match, match.seats.findIndex(isEmpty), input);
    return false;
  });
}

export async function startShort(site: Site, visit: Visit): Promise<void> {
  requireHost(visit, "start the match");
  if (visit.match.house !== undefined) return startGame(site, visit);
  await untilWritten(site, visit, async ({ match }) => {
    if (!isGathering(match)) return true;
    if (!mayStartShort(match))
      throw new Refusal(
        "conflict",
        "Only no-limit hold'em among two or more people and bots can start with empty seats.",
      );
    const seats = match.seats.filter((seat) => !isEmpty(seat));
    const game = noLimitHoldem(seats.length, stakesOf(gameOf(match)));
    const bots = await botsFor(site, game);
    const refusal = match.seats.map((seat) => seat.kind === "bot" && whyNotBot(bots, seat.bot)).find(Boolean);
    if (refusal) throw new Refusal("conflict", refusal);
    return dropEmptySeats(site.store, match, makeGame(game), mayCount({ ...match, game, seats }));
  });
}

/** The host empties a guest's or a bot's seat. That guest cannot take another. */
export async function removeFromSeat(site: Site, visit: Visit, index: number, key?: string): Promise<void> {
  requireHost(visit, "remove someone");
  if (visit.match.house !== undefined) return removeFromTable(site, visit, index, key);
  const target = visit.match.seats.at(index);
  if (target === undefined) throw new Refusal("not_found", "There is no such seat.");
  if (target.kind === "agent" || index === visit.seat)
    throw new Refusal("conflict", "Only a guest or a bot can be removed.");
  await untilWritten(site, visit, async ({ match }) => {
    const seat = match.seats[index];
    // If the seat has changed hands meanwhile, the person who was to be removed has already gone.
    if (seat?.name !== target.name || isEmpty(seat)) return true;
    return vacate(site, match, index, isPerson(seat));
  });
}

/** A guest leaves the waiting room, and their seat waits for someone else. */
export async function giveUpSeat(site: Site, visit: Visit, key?: string): Promise<void> {
  if (visit.match.house !== undefined) return standUp(site, visit, key);
  if (visit.hosts)
    throw new Refusal("conflict", "The host cannot free their seat, but can call the match off.");
  await untilWritten(site, visit, (latest) => vacate(site, latest.match, requireSeat(latest), false));
}

function vacate(site: Site, match: Match, index: number, bars: boolean): Promise<boolean> {
  if (!isGathering(match)) throw new Refusal("conflict", "The match has begun, so its seats are fixed.");
  const name = distinctName("Guest", match.seats);
  return freeSeat(site.store, match, index, {
    name,
    bars,
    invitation: match.invitations[index] ?? newSeatCode(match._id),
  });
}

async function seatNamedBot(site: Site, match: Match, seat: number, input: unknown): Promise<boolean> {
  const { bot } = parseInput(botSchema, input);
  const refusal = whyNotBot(await botsFor(site, gameOf(match)), bot);
  if (refusal !== null) throw invalidFields({ bot: refusal });
  const seated = { kind: "bot", bot, name: distinctName(bot, match.seats) } as const;
  const counts = mayCount({ ...match, game: gameOf(match), seats: match.seats.with(seat, seated) });
  return seatBot(site.store, match, seat, seated, counts);
}

/** A write fails if another change to the match came first. A waiting match changes seldom, so this soon ends. */
async function untilWritten(
  site: Site,
  visit: Visit,
  write: (latest: Visit) => Promise<boolean>,
): Promise<void> {
  for (let latest = visit; !(await write(latest));)
    latest = await visitMatch(site, visit.match._id, visit.player);
}
