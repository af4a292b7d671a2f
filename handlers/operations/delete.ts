import { deleteImports } from "../../core/store/imports/queries.ts";
import { removePlayer, removePlayerEverywhere } from "../../core/store/matches/remove-player.ts";
import type { Site } from "../context.ts";
import { Refusal } from "../refusal.ts";
import { countBeforeDeleting, withdraw } from "./leaderboard.ts";
import { deleteStudiesOf } from "./studies/manage.ts";

/** A request spends this long deleting hands. A sidecar deletes whatever remains, which nobody can reach any more. */
const DELETING_MS = 1000;

/** Takes a match off a player's list, and their name out of it. It does nothing if they have no part in it. */
export async function deleteOwnMatch(site: Site, id: string, player: string | null): Promise<void> {
  if (player === null) return;
  await countBeforeDeleting(site, id, player);
  if (!(await removePlayer(site.store, id, player, AbortSignal.timeout(DELETING_MS)))) throw notStopped();
}

/** The same for all of a player's matches. Their name, settings, login, imports, studies and place on the leaderboard go too. */
export async function deleteOwnData(site: Site, player: string | null): Promise<void> {
  if (player === null)
    throw new Refusal("forbidden", "Give the token of the player whose data is to be deleted.");
  await withdraw(site, player);
  await deleteStudiesOf(site, player);
  await deleteImports(site.store, player);
  await site.store.accounts.deleteMany({ player });
  if (!(await removePlayerEverywhere(site.store, player, AbortSignal.timeout(DELETING_MS))))
    throw notStopped();
}

function notStopped(): Refusal {
  return new Refusal(
    "unavailable",
    "A match must end before it is deleted, and it has not yet. Try again shortly.",
  );
}
