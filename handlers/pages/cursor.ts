/** A step of a hand: what a page is showing. Hands count from 0, by their place in the match. */
export interface Cursor {
  readonly hand: number;
  readonly step: number;
}

/** The rules by which one viewer's page steps through a match. */
export interface Playback {
  /** The newest hand that can be shown. */
  readonly latest: number;
  /** The latest hand that the viewer has asked for with `Next hand`, in this page or another. */
  readonly seen: number;
  /** Where the page goes after a result: nowhere until asked, to the next hand, or to the newest. */
  readonly advance: "ask" | "next" | "latest";
  /** Whether a newly opened page starts at the hand `seen`, even though it advances by itself. */
  readonly opensAtSeen?: boolean;
  /** Whether it skips to the last step of each hand. */
  readonly instant: boolean;
}

/** Stands for the last step that a hand has so far. */
const LAST_STEP = Number.POSITIVE_INFINITY;

/** What a page shows when it is opened. */
export function firstCursor({ latest, seen, advance, opensAtSeen }: Playback): Cursor {
  return { hand: advance === "ask" || opensAtSeen ? Math.min(seen, latest) : latest, step: LAST_STEP };
}

/** What a page shows after `from`, or null if there is nothing new. `steps` counts the steps of that hand so far. */
export function nextCursor(playback: Playback, from: Cursor, steps: number): Cursor | null {
  const { latest, seen, advance, instant } = playback;
  // The viewer has played on in another tab or device, so this page jumps ahead as if newly opened.
  if (seen > from.hand + 1) return firstCursor(playback);
  if (from.step < steps - 1) return { hand: from.hand, step: instant ? LAST_STEP : from.step + 1 };
  const wanted = { ask: from.hand, next: from.hand + 1, latest }[advance];
  const hand = Math.min(Math.max(wanted, seen), latest);
  return hand > from.hand ? { hand, step: instant ? LAST_STEP : 0 } : null;
}
