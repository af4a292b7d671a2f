import { twiceIfUnsure, type Update } from "../../core/store/collection.ts";
import {
  hasEnded,
  isEmpty,
  isPerson,
  type Match,
  personAt,
  type Seat,
  seatOf,
} from "../../core/store/matches/document.ts";
import { freeSeats, type HouseMatch, isHouse } from "../../core/store/matches/house.ts";
import { changeHouse } from "../../core/store/matches/house-changes.ts";
import { findMatch } from "../../core/store/matches/queries.ts";
import { moveSeat, seatGuest } from "../../core/store/matches/seats.ts";
import type { Site } from "../context.ts";
import { sameSecret } from "../identity.ts";
import { parseInput, Refusal } from "../refusal.ts";
import { isBarred, matchIdOfCode, newSeatCode, type Visit } from "./access.ts";
import { seatingPerson, whyNoSeat } from "./house/seating.ts";
import { distinctName, playerNameSchema } from "./inputs.ts";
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

/** The table's one link for everybody, while it can seat someone. */
export function sharedLink(site: Site, match: Match): string | null {
  const { link, house, status } = match;
  const isOpen = house
    ? !hasEnded(match) && (house.format === "cash" || !house.started)
    : status === "waiting";
  return link !== undefined && isOpen ? invitationUrl(site, link) : null;
}

/** The link, for a visitor who may pass it on. */
export function linkFor(site: Site, visit: Visit): string | null {
  return visit.takesPart && !isBarred(visit) ? sharedLink(site, visit.match) : null;
}

/** The invitations that are still open. Only the host may be shown them. */
export function openInvitations(site: Site, match: Match): { seat: number; code: string; url: string }[] {
  return match.invitations.flatMap((code, seat) =>
    code !== null && isEmpty(match.seats[seat]) && !hasEnded(match)
      ? [{ seat, code, url: invitationUrl(site, code) }]
      : [],
  );
}

/** A table's shared link leads to the player's own seat, or else the first empty one, or else -1. */
export async function findInvitation({ store }: Site, code: string, player: string): Promise<LinkedSeat> {
  const match = await findMatch(store, matchIdOfCode(code));
  if (match !== null && sameSecret(code, match.link))
    return {
      match,
      seat: seatOf(match, player) ?? match.seats.findIndex((seat) => isPerson(seat) && isEmpty(seat)),
    };
  const seat = match?.invitations.findIndex((stored) => sameSecret(code, stored)) ?? -1;
  if (match === null || seat < 0)
    throw new Refusal("not_found", "There is no such invitation. Check the whole link.");
  return { match, seat };
}

/** Why a player who has no seat in the match cannot take this one, or null if they can. */
export function whyNotSeat({ match, seat }: LinkedSeat, player: string): string | null {
  if (isHouse(match)) {
    const isOthers = seat >= 0 && seat !== seatOf(match, player) && !isEmpty(match.seats[seat]);
    return whyNoSeat(match, player) ?? (isOthers ? "This seat has been taken." : null);
  }
  if (match.barred?.includes(player)) return "The host has removed you from this table.";
  if (seat < 0) return hasEnded(match) ? "This match is over." : "This table is full.";
  if (!isEmpty(match.seats[seat])) return "This seat has been taken.";
  return hasEnded(match) ? "This match was called off." : null;
}

/** It is safe to repeat: the player who holds the seat already is simply given the match. */
export function acceptInvitation(
  site: Site,
  code: string,
  player: string,
  input: unknown,
  key?: string,
): Promise<Match> {
  const { name } = parseInput(playerNameSchema, input);
  return twiceIfUnsure(async () => {
    // The write fails only if another change to the match came first. A waiting match changes seldom, so this soon
    // ends.
    for (;;) {
      const { match, seat } = await findInvitation(site, code, player);
      if (isHouse(match)) {
        const decide = (latest: HouseMatch): Update | null => seatingByLink(latest, code, player, name);
        await changeHouse(site.store, match, decide, key && JSON.stringify([player, "link", key]));
        return match;
      }
      if (seatOf(match, player) === seat) return match;
      const refusal =
        whyNotSeat({ match, seat }, player) ??
        (seatOf(match, player) !== null && "You have a seat in this match already.");
      if (refusal) throw new Refusal("conflict", refusal);
      const wanted = name ?? match.seats[seat].name;
      // An empty guest's seat gets its name only when someone takes it.
      const others = match.seats.filter((other) => !isPerson(other) || !isEmpty(other));
      const taken = takenSeat(match._id, "guest", distinctName(wanted, others), player);
      if (await seatGuest(site.store, match, seat, player, taken)) return match;
    }
  });
}

/** An invitation to one seat serves the first person to use it, who gets another seat if that one has been taken. */
function seatingByLink(
  match: HouseMatch,
  code: string,
  player: string,
  name: string | undefined,
): Update | null {
  const invited = match.invitations.findIndex((stored) => sameSecret(code, stored));
  const refusal = whyNotSeat({ match, seat: invited }, player);
  if (refusal !== null) throw new Refusal("conflict", refusal);
  return seatingPerson(match, player, { name, seat: freeSeats(match).find((seat) => seat === invited) });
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
