import { removePlayer, removePlayerEverywhere } from "../../core/store/matches/remove-player.ts";
import type { Site } from "../context.ts";
import { Refusal } from "../refusal.ts";

/** A request spends this long deleting hands. A sidecar deletes whatever remains, which nobody can reach any more. */
const DELETING_MS = 1000;

/** Takes a match off a player's list, and their name out of it. It does nothing if they have no part in it. */
export async function deleteOwnMatch({ store }: Site, id: string, player: string | null): Promise<void> {
  if (player === null) return;
  if (!(await removePlayer(store, id, player, AbortSignal.timeout(DELETING_MS)))) throw notStopped();
}

/** The same for all of a player's matches. Their name and settings go too. */
export async function deleteOwnData({ store }: Site, player: string | null): Promise<void> {
  if (player === null)
    throw new Refusal("forbidden", "Give the token of the player whose data is to be deleted.");
  if (!(await removePlayerEverywhere(store, player, AbortSignal.timeout(DELETING_MS)))) throw notStopped();
}

function notStopped(): Refusal {
  return new Refusal(
    "unavailable",
    "A match must end before it is deleted, and it has not yet. Try again shortly.",
  );
}
