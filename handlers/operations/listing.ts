import { seatOf } from "../../core/store/matches/document.ts";
import { listedMatches, type MatchSummary, matchesOfPlayer } from "../../core/store/matches/queries.ts";
import type { Site } from "../context.ts";
import { asShownTo } from "./studies/disclosure.ts";

/** A player's latest matches, except those in which they have moved their seat to another device. */
export async function ownMatches(
  { store }: Site,
  player: string | null,
  limit: number,
): Promise<MatchSummary[]> {
  const matches = player === null ? [] : await matchesOfPlayer(store, player, limit);
  return matches
    .filter((match) => match.host === player || seatOf(match, player) !== null)
    .map((match) => asShownTo(match, player));
}

/** The player's latest matches, and the latest that are open to spectators. */
export async function listMatches(
  site: Site,
  player: string | null,
  limit: number,
): Promise<{ own: MatchSummary[]; listed: MatchSummary[] }> {
  const [own, listed] = await Promise.all([
    ownMatches(site, player, limit),
    listedMatches(site.store, limit),
  ]);
  return { own, listed };
}
