/** A step of a hand: what a page is showing. Hands count from 0, by their place in the match. */
export interface Cursor {
  readonly hand: number;
  readonly step: number;
}

/** How one viewer's page moves through a match. */
export interface Course {
  /** The newest hand that can be shown. */
  readonly latest: number;
  /** The hand that the viewer has moved on to, in this page or another. */
  readonly seen: number;
  /** Where the page goes after a result: nowhere until asked, to the next hand, or to the newest. */
  readonly advance: "ask" | "next" | "latest";
  /** Whether a page that is opened shows the hand `seen` even though it would advance by itself. */
  readonly lingers?: boolean;
  /** Whether it skips to the last step of each hand. */
  readonly instant: boolean;
}

/** Stands for the last step that a hand has so far. */
const LAST_STEP = Number.POSITIVE_INFINITY;

/** What a page shows when it is opened. */
export function firstCursor({ latest, seen, advance, lingers }: Course): Cursor {
  return { hand: advance === "ask" || lingers ? Math.min(seen, latest) : latest, step: LAST_STEP };
}

/** What a page shows after `from`, whose hand has this many steps so far; null if there is nothing new. */
export function nextCursor(course: Course, from: Cursor, steps: number): Cursor | null {
  const { latest, seen, advance, instant } = course;
  // A page that the viewer has played past elsewhere has no story left to tell.
  if (seen > from.hand + 1) return firstCursor(course);
  if (from.step < steps - 1) return { hand: from.hand, step: instant ? LAST_STEP : from.step + 1 };
  const wanted = { ask: from.hand, next: from.hand + 1, latest }[advance];
  const hand = Math.min(Math.max(wanted, seen), latest);
  return hand > from.hand ? { hand, step: instant ? LAST_STEP : 0 } : null;
}
