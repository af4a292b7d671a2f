import {
  gameOf,
  hasEnded,
  isEmpty,
  isPerson,
  type Match,
  personAt,
  type Seat,
  seatOf,
  shownName,
} from "../../core/store/matches/document.ts";
import { type HouseMatch, isHouse, playerAtSeat } from "../../core/store/matches/house.ts";
import { findMatch, type MatchSummary } from "../../core/store/matches/queries.ts";
import { offerRematch } from "../../core/store/matches/seats.ts";
import { stopMatch } from "../../core/store/matches/stop.ts";
import type { Site } from "../context.ts";
import { Refusal } from "../refusal.ts";
import { requireParticipant, type Visit, visitMatch } from "./access.ts";
import { createMatch } from "./create-match.ts";
import { acceptInvitation } from "./seats.ts";
import type { RematchOffer } from "./views.ts";
import { isGathering } from "./waiting-room.ts";

/**
 * Offers the same table again, with new cards. The first to ask hosts it, and the others who ask take their old
 * seats in it.
 */
export async function rematch(site: Site, visit: Visit): Promise<Match> {
  requireParticipant(visit);
  const { match, seat } = visit;
  const player = visit.player ?? match.host;
  if (match.source.kind !== "hosted")
    throw new Refusal("conflict", "Only a match hosted here can be played again.");
  if (match.study !== undefined) throw new Refusal("conflict", "A study's match cannot be played again.");
  if (!hasEnded(match)) throw new Refusal("conflict", "The match is still being played.");
  const offered = match.rematch === undefined ? null : await findMatch(site.store, match.rematch);
  if (offered !== null && !hasEnded(offered)) {
    if (offered.host === player || seatOf(offered, player) !== null) return offered;
    const own =
      !isHouse(match) &&
      seat !== null &&
      seat in offered.seats &&
      isEmpty(offered.seats[seat]) &&
      offered.seats.length === match.seats.length;
    const code = (own ? offered.invitations[seat] : seat !== null && offered.link) || null;
    if (code === null)
      throw new Refusal("conflict", "The players have started a rematch, and you have no seat in it.");
    return acceptInvitation(site, code, player, { name: personAt(match, seat)?.name });
  }
  const { match: created } = await createMatch(
    site,
    { player, key: `rematch:${match._id}:${match.rematch ?? ""}` },
    isHouse(match)
      ? sameHouse(match, seat)
      : {
          ...match,
          gameDefinition: match.definition,
          sharedLink: match.link !== undefined,
          seats: match.seats.map((old, index) =>
            isPerson(old) ? { ...old, kind: index === seat ? "host" : "guest" } : old,
          ),
        },
  );
  if (await offerRematch(site.store, match, created._id)) return created;
  // A double click makes the same match twice, and only one of its requests offers it.
  if ((await findMatch(site.store, match._id))?.rematch === created._id) return created;
  await stopMatch(site.store, created, "Another player offered the rematch first.");
  return rematch(site, await visitMatch(site, match._id, player));
}

/** The request for the same table with the bots that were at it last. People's seats are open to whoever has its link. */
function sameHouse(match: HouseMatch, asker: number | null): object {
  const { name, betSizes, turnSeconds, spectators, hands, house, foldedCards = "shown" } = match;
  const players = gameOf(match).stacks.map((_, seat) => playerAtSeat(match, seat));
  const seats = players.map((player): Seat | { kind: "guest" } => {
    const entry = player === null ? null : match.seats[player];
    return entry?.kind === "bot" ? entry : { kind: "guest" };
  });
  const own = players.includes(asker)
    ? players.indexOf(asker)
    : seats.findIndex(({ kind }) => kind === "guest");
  const host = asker !== null && { kind: "host", name: match.seats[asker].name };
  const seating = seats.map((entry, seat) => (seat === Math.max(0, own) && host) || entry);
  return {
    ...house,
    name,
    betSizes,
    turnSeconds,
    spectators,
    hands,
    foldedCards,
    chat: match.chat?.on,
    sharedLink: true,
    seats: seating,
  };
}

/** The name of whoever has offered a rematch that still waits for this player, or null. */
async function rematchOffer(
  { store }: Site,
  match: Pick<Match, "rematch" | "seats">,
  player: string | null,
): Promise<string | null> {
  const offered =
    match.rematch === undefined || seatOf(match, player) === null
      ? null
      : await findMatch(store, match.rematch);
  if (offered === null || !isGathering(offered) || seatOf(offered, player) !== null) return null;
  if (player !== null && offered.barred?.includes(player)) return null;
  const host = personAt(offered, seatOf(offered, offered.host));
  return host === null ? "The host" : shownName(host);
}

export async function rematchOffers(
  site: Site,
  matches: readonly MatchSummary[],
  player: string | null,
): Promise<RematchOffer[]> {
  const names = await Promise.all(matches.map((match) => rematchOffer(site, match, player)));
  return names.flatMap((from, index) => (from === null ? [] : { match: matches[index], from }));
}

/** The visit, with the name of whoever offers its visitor a rematch. */
export async function withRematchOffer(
  site: Site,
  visit: Visit,
): Promise<Visit & { rematchFrom: string | null }> {
  return { ...visit, rematchFrom: await rematchOffer(site, visit.match, visit.player) };
}
