import { identifyGame } from "../../core/poker/shipped-games.ts";
import { ASLEEP, gameOf } from "../../core/store/matches/document.ts";
import { openMatches } from "../../core/store/matches/queries.ts";
import { liveSidecars } from "../../core/store/sidecars.ts";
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
