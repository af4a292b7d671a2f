// The changes that handlers make to a cash game or a tournament. They say only what is wanted, and move no chips.
import { hash } from "node:crypto";
import type { Update } from "../collection.ts";
import type { Store } from "../store.ts";
import { ASLEEP, isPerson } from "./document.ts";
import { type HouseMatch, isHouse } from "./house.ts";
import { changeMatch, findMatch } from "./queries.ts";
import { requestReseat } from "./seats.ts";

/** A repeat comes within seconds, and far fewer changes than this are made at one table in that time. */
const KEYS_KEPT = 64;
const KEY_LENGTH = 12;

/** Gives the update to make to the match as it stands, or null if there is nothing to do. It may throw to refuse. */
export type Decide = (match: HouseMatch) => Update | null | Promise<Update | null>;

/**
 * Makes a change, deciding afresh if another came first, and tells the sidecar. A change whose `key` has been used
 * already is not made again. The sidecar is told even then, in case the first request failed before it could.
 */
export async function changeHouse(
  store: Store,
  match: HouseMatch,
  decide: Decide,
  key?: string,
): Promise<void> {
  const { _id } = match;
  const used = key === undefined ? undefined : hash("sha256", key, "base64url").slice(0, KEY_LENGTH);
  for (let latest = match; used === undefined || !latest.house.keys.includes(used);) {
    const { revision, keys } = latest.house;
    const update = await decide(latest);
    if (update === null) break;
    const $set = {
      ...update.$set,
      "house.revision": revision + 1,
      // An open table notes for itself that it is not idle.
      ...(latest.owner === ASLEEP && { activeAt: new Date() }),
      ...(used && { "house.keys": [...keys, used].slice(-KEYS_KEPT) }),
    };
    if (await changeMatch(store, { _id, "house.revision": revision }, { ...update, $set })) break;
    const found = await findMatch(store, _id);
    if (found === null || !isHouse(found)) return;
    latest = found;
  }
  await requestReseat(store, _id);
}

/** The update by which a player gives up their seat, or null if they have none. */
export function standingUp({ seats }: HouseMatch, player: number): Update | null {
  const entry = seats[player];
  if (!("sitsAt" in entry)) return null;
  return {
    $set: isPerson(entry) ? { [`seats.${player}.absence`]: "left" } : {},
    $unset: { [`seats.${player}.sitsAt`]: true },
  };
}
