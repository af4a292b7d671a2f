import { hasEnded, isPerson, type Match, seatOf } from "../../core/store/matches/document.ts";
import { findMatch } from "../../core/store/matches/queries.ts";
import { offerRematch } from "../../core/store/matches/seats.ts";
import { stopMatch } from "../../core/store/matches/stop.ts";
import type { Site } from "../context.ts";
import { Refusal } from "../refusal.ts";
import { requireParticipant, type Visit, visitMatch } from "./access.ts";
import { createMatch } from "./create-match.ts";
import { acceptInvitation } from "./seats.ts";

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
  if (!hasEnded(match)) throw new Refusal("conflict", "The match is still being played.");
  const offered = match.rematch === undefined ? null : await findMatch(site.store, match.rematch);
  if (offered !== null && !hasEnded(offered)) {
    if (offered.host === player || seatOf(offered, player) !== null) return offered;
    const code = seat === null ? null : offered.invitations[seat];
    if (code === null)
      throw new Refusal("conflict", "The players have started a rematch, and you have no seat in it.");
    return acceptInvitation(site, code, player, {});
  }
  const { match: created } = await createMatch(
    site,
    { player },
    {
      ...match,
      gameDefinition: match.definition,
      seats: match.seats.map((old, index) =>
        isPerson(old) ? { ...old, kind: index === seat ? "host" : "guest" } : old,
      ),
    },
  );
  if (await offerRematch(site.store, match, created._id)) return created;
  await stopMatch(site.store, created, "Another player offered the rematch first.");
  return rematch(site, await visitMatch(site, match._id, player));
}
