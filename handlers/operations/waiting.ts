import { hasEnded, type Match, UNOWNED } from "../../core/store/match-document.ts";
import { liveSidecars } from "../../core/store/sidecars.ts";
import type { Site } from "../context.ts";

/** What holds up a match that no sidecar has taken, or null if nothing does. */
export async function holdUp({ store }: Site, match: Match): Promise<"sidecar" | "capacity" | null> {
  if (hasEnded(match) || match.owner !== UNOWNED) return null;
  const sidecars = await liveSidecars(store);
  if (sidecars.length === 0) return "sidecar";
  return sidecars.every(({ matches, capacity }) => matches >= capacity) ? "capacity" : null;
}
