// A sidecar sends what it has just saved along with the wake-up, which spares the handler a read for each action.
import type { Update } from "../collection.ts";
import { isPerson, type Match } from "../matches/document.ts";

/** Wake-ups stay in the database until newer ones push them out, so none of these may hold a name or a secret. */
const PLAY_FIELDS = [
  "status",
  "table",
  "handsPlayed",
  "totals",
  "recent",
  "activeAt",
  "saves",
  "books",
  "levelClock",
] as const;
/** A save with more hands than this is of a match among programs, which is quicker than any page can show. */
const MOST_HANDS = 4;
const SEEN_PATH = /^seats\.\d+\.seen$/;

/** All that one save changed in a match. */
export interface Progress {
  readonly fields: Partial<Match>;
  /** The least value of each seat's `seen`, by its path. */
  readonly seen: Readonly<Record<string, number>>;
}

/** Undefined if the save changes anything but the play, or is large. Those who watch then read the match. */
export function progressOf(owner: string, { $set = {}, $max = {} }: Update): Progress | undefined {
  const isPlay =
    Object.keys($set).every((path) => PLAY_FIELDS.some((field) => field === path)) &&
    Object.keys($max).every((path) => SEEN_PATH.test(path));
  const isSmall = !Array.isArray($set.recent) || $set.recent.length <= MOST_HANDS;
  // Waking a match changes its owner without a new version, so a watcher's copy may have an old one.
  return isPlay && isSmall ? { fields: { ...$set, owner }, seen: $max } : undefined;
}

/** The version that follows `match`. */
export function withProgress(match: Match, { fields, seen }: Progress): Match {
  const seats = match.seats.map((seat, index) =>
    isPerson(seat) ? { ...seat, seen: Math.max(seat.seen, seen[`seats.${index}.seen`] ?? 0) } : seat,
  );
  return { ...match, ...fields, seats, version: match.version + 1 };
}
