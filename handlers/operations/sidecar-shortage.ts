import { ASLEEP, type Match, UNOWNED } from "../../core/store/matches/document.ts";
import { cachedQuery } from "../../core/store/pacing/cached-query.ts";
import { liveSidecars, type SidecarRecord } from "../../core/store/sidecars.ts";
import type { Site } from "../context.ts";

const recentlyLive = cachedQuery(liveSidecars);

/** Why no live sidecar is running this match: there is none, or all are full or too busy. Null if neither is so. */
export async function sidecarShortage(
  { store }: Site,
  { owner }: Match,
): Promise<"sidecar" | "capacity" | null> {
  const owns = ({ _id }: SidecarRecord): boolean => _id === owner;
  if (owner === undefined || (await recentlyLive.get(store)).some(owns)) return null;
  recentlyLive.forget(store);
  const sidecars = await recentlyLive.get(store);
  if (sidecars.length === 0) return "sidecar";
  return owner !== ASLEEP &&
    !sidecars.some(owns) &&
    sidecars.every(
      ({ matches, capacity, strained }) => matches >= capacity || (strained && owner === UNOWNED),
    )
    ? "capacity"
    : null;
}
