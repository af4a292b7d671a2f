// The commands that look into a site's store or change it, while the site runs or not.

import { quote } from "../../core/poker/errors.ts";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import { identifyGame } from "../../core/poker/shipped-games.ts";
import { nameKey, removeMember } from "../../core/store/leaderboard/members.ts";
import { prune } from "../../core/store/matches/delete.ts";
import { ASLEEP, gameOf, hasEnded } from "../../core/store/matches/document.ts";
import { openMatches } from "../../core/store/matches/queries.ts";
import { stopAndWait } from "../../core/store/matches/stop.ts";
import { liveSidecars } from "../../core/store/sidecars.ts";
import { printable } from "../results-report.ts";
import { print, tableOf } from "./output.ts";
import { withStore } from "./stores.ts";

export async function showStatus({ json, data }: { json?: boolean; data: string }): Promise<void> {
  const [live, open] = await withStore(data, (store) =>
    Promise.all([liveSidecars(store), openMatches(store)]),
  );
  const sidecars = live.map(({ _id, hostname, pid, capacity, startedAt }) => ({
    id: _id,
    hostname,
    pid,
    matches: open.filter(({ owner }) => owner === _id).length,
    capacity,
    startedAt: startedAt.toISOString(),
  }));
  const matches = open.map((match) => ({
    id: match._id,
    name: match.name,
    game: identifyGame(gameOf(match)).name,
    status: match.status,
    handsPlayed: match.handsPlayed,
    hands: match.hands,
    sidecar: live.find(({ _id }) => _id === match.owner)?._id ?? null,
    asleep: match.owner === ASLEEP,
  }));
  print(
    json,
    { sidecars, matches },
    `${tableOf(sidecars, "No sidecar is running.")}\n\n${tableOf(matches, "No match is open.")}`,
  );
}

export async function stop(id: string, { json, data }: { json?: boolean; data: string }): Promise<void> {
  const match = await withStore(data, (store) =>
    stopAndWait(store, id, "The site's operator stopped the match."),
  );
  if (match === null) throw new Error(`There is no match ${quote(id)}.`);
  if (!hasEnded(match))
    throw new Error("The match's sidecar has been asked to stop it, and has not done so yet.");
  const { status, reason } = match;
  print(json, { id, status, reason }, `Match ${id} has ended. ${reason ?? "It was played to its end."}`);
}

export function unlist(name: string, { json, data }: { json?: boolean; data: string }): Promise<void> {
  return withStore(data, async (store) => {
    const member = await store.members.findOne({ _id: nameKey(name) });
    if (member === null) throw new Error(`Nobody on the leaderboard is named ${quote(name)}.`);
    await removeMember(store, member);
    print(json, { name: member.name }, `${printable(member.name)} is off the leaderboard.`);
  });
}

export async function pruneStore(options: {
  json?: boolean;
  data: string;
  olderThan: number;
}): Promise<void> {
  const deleted = await withStore(options.data, (store) => prune(store, options.olderThan));
  const [matches, hands, imports, uploads] = [
    deleted.matches,
    deleted.hands,
    deleted.imports,
    deleted.uploads,
  ].map((n) => makeNumber(n));
  print(
    options.json,
    { deleted },
    `Deleted old matches (${matches}), their hands (${hands}), old imports (${imports}) and orphaned uploads (${uploads}).`,
  );
}
