import type { Update } from "../../../core/store/collection.ts";
import { hasEnded, type Match } from "../../../core/store/matches/document.ts";
import { type HouseMatch, isHouse } from "../../../core/store/matches/house.ts";
import { changeHouse } from "../../../core/store/matches/house-changes.ts";
import type { Site } from "../../context.ts";
import { Refusal } from "../../refusal.ts";
import { type Visit, visitOf } from "../access.ts";

/** A visit to a cash game or a tournament. */
export interface HouseVisit extends Visit {
  readonly match: HouseMatch;
}

/** What makes two requests the same: the deed, such as `rebuy 500`, and the caller's idempotency key if they gave one. */
interface Request {
  readonly deed: string;
  readonly key?: string;
}

export function requireHouse(match: Match): HouseMatch {
  if (!isHouse(match)) throw new Refusal("conflict", "That is possible only in a cash game or a tournament.");
  return match;
}

export function requireOpen(match: Match): void {
  if (hasEnded(match)) throw new Refusal("conflict", "The game is over.");
}

/** Changes a cash game or a tournament for a visitor. `decide` is given the visit as it stands, and may be called again. */
export function changeTable(
  { store }: Site,
  { match, player }: Visit,
  { deed, key }: Request,
  decide: (visit: HouseVisit) => Update | null | Promise<Update | null>,
): Promise<void> {
  return changeHouse(
    store,
    requireHouse(match),
    (latest) => decide({ ...visitOf(latest, player), match: latest }),
    key ? JSON.stringify([player, deed, key]) : undefined,
  );
}
