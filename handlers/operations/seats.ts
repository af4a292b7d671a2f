import { z } from "zod";
import { freeName } from "../../core/poker/names.ts";
import { twiceIfUnsure } from "../../core/store/collection.ts";
import {
  gameOf,
  hasEnded,
  isEmpty,
  isPerson,
  type Match,
  personAt,
  type Seat,
  seatOf,
} from "../../core/store/matches/document.ts";
import { findMatch } from "../../core/store/matches/queries.ts";
import { moveSeat, seatBot, seatGuest } from "../../core/store/matches/seats.ts";
import type { Site } from "../context.ts";
import { sameSecret } from "../identity.ts";
import { invalidFields, parseInput, Refusal } from "../refusal.ts";
import { matchIdOfCode, newSeatCode, type Visit, visitMatch } from "./access.ts";
import { botsFor, whyNotBot } from "./bots.ts";
import { bodySchema, playerNameSchema } from "./inputs.ts";
import { takenSeat } from "./open-match.ts";

/** The seat that a link leads to. */
export interface LinkedSeat {
  readonly match: Match;
  readonly seat: number;
}

export function invitationUrl({ origin }: Site, code: string): string {
  return `${origin}/invitations/${code}`;
}

export function moveUrl({ origin }: Site, code: string): string {
  return `${origin}/moves/${code}`;
}

/** The invitations that are still open. Only the host may be shown them. */
export function openInvitations(site: Site, match: Match): { seat: number; code: string; url: string }[] {
  return match.invitations.flatMap((code, seat) =>
    code !== null && isEmpty(match.seats[seat]) && !hasEnded(match)
      ? [{ seat, code, url: invitationUrl(site, code) }]
      : [],
  );
}

export async function findInvitation({ store }: Site, code: string): Promise<LinkedSeat> {
  const match = await findMatch(store, matchIdOfCode(code));
  const seat = match?.invitations.findIndex((stored) => sameSecret(code, stored)) ?? -1;
  if (match === null || seat < 0)
    throw new Refusal("not_found", "There is no such invitation. Check the whole link.");
  return { match, seat };
}

/** Throws if the player cannot take the seat. */
export function checkInvitation({ match, seat }: LinkedSeat, player: string | null): void {
  if (!isEmpty(match.seats[seat])) throw new Refusal("conflict", "This seat has been taken.");
  if (hasEnded(match)) throw new Refusal("conflict", "This match was called off.");
  if (seatOf(match, player) !== null) throw new Refusal("conflict", "You have a seat in this match already.");
}

/** It is safe to repeat: the player who holds the seat already is simply given the match. */
export function acceptInvitation(site: Site, code: string, player: string, input: unknown): Promise<Match> {
  const { name } = parseInput(playerNameSchema, input);
  return twiceIfUnsure(async () => {
    // The write fails only if another change to the match came first. A waiting match changes seldom, so this soon
    // ends.
    for (;;) {
      const { match, seat } = await findInvitation(site, code);
      if (seatOf(match, player) === seat) return match;
      checkInvitation({ match, seat }, player);
      const taken = takenSeat(match._id, "guest", name ?? match.seats[seat].name, player);
      if (await seatGuest(site.store, match, seat, player, taken)) return match;
    }
  });
}

const botSchema = bodySchema({ bot: z.string("Give the name of a bot.") });

/** Lets the host stop waiting for a guest or an agent. */
export async function giveSeatToBot(site: Site, visit: Visit, seat: number, input: unknown): Promise<void> {
  const { match } = visit;
  if (!visit.hosts) throw new Refusal("forbidden", "Only the host may give a seat to a bot.");
  if (!(seat in match.seats)) throw new Refusal("not_found", "There is no such seat.");
  if (match.status !== "waiting" || !isEmpty(match.seats[seat])) {
    throw new Refusal("conflict", "That seat is no longer waiting for anyone.");
  }
  const { bot } = parseInput(botSchema, input);
  const refusal = whyNotBot(await botsFor(site, gameOf(match)), bot);
  if (refusal !== null) throw invalidFields({ bot: refusal });
  if (await seatBot(site.store, match, seat, { kind: "bot", bot, name: freeName(bot, match.seats) })) return;
  await giveSeatToBot(site, await visitMatch(site, match._id, visit.player), seat, input);
}

const MOVE_USED =
  "This link has been used, or was not copied whole. The device that holds the seat shows a new one.";

/** A used link still leads its user to the seat. */
export async function findMove({ store }: Site, code: string, player: string): Promise<LinkedSeat> {
  const match = await findMatch(store, matchIdOfCode(code));
  const fits = (held: Seat): boolean =>
    isPerson(held) &&
    (sameSecret(code, held.moveCode) || (held.player === player && sameSecret(code, held.usedMoveCode)));
  const seat = match?.seats.findIndex(fits) ?? -1;
  if (match === null || seat < 0) throw new Refusal("not_found", MOVE_USED);
  return { match, seat };
}

/** Takes a seat over from another device, which loses it. The link works for one player, who may repeat this. */
export function acceptMove(site: Site, code: string, player: string): Promise<Match> {
  return twiceIfUnsure(async () => {
    for (;;) {
      const { match, seat } = await findMove(site, code, player);
      if ((seatOf(match, player) ?? seat) !== seat)
        throw new Refusal("conflict", "You have another seat in this match.");
      if (!sameSecret(code, personAt(match, seat)?.moveCode)) return match;
      const hosts = seatOf(match, match.host) === seat;
      const move = { usedCode: code, nextCode: newSeatCode(match._id), player, hosts };
      if (await moveSeat(site.store, match._id, seat, move)) return match;
    }
  });
}
