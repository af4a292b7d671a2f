import { ASLEEP, type Match, UNOWNED } from "../../core/store/matches/document.ts";
import { recentlyLiveSidecars, type SidecarRecord } from "../../core/store/sidecars.ts";
import type { Site } from "../context.ts";

/** Why no live sidecar is running this match: there is none, or all are full or too busy. Null if neither is so. */
export async function sidecarShortage(
  { store }: Site,
  { owner }: Match,
): Promise<"sidecar" | "capacity" | null> {
  const owns = ({ _id }: SidecarRecord): boolean => _id === owner;
  if (owner === undefined || (await recentlyLiveSidecars.get(store)).some(owns)) return null;
  recentlyLiveSidecars.forget(store);
  const sidecars = await recentlyLiveSidecars.get(store);
  if (sidecars.length === 0) return "sidecar";
  return owner !== ASLEEP &&
    !sidecars.some(owns) &&
    sidecars.every(
      ({ matches, capacity, strained }) => matches >= capacity || (strained && owner === UNOWNED),
    )
    ? "capacity"
    : null;
}
