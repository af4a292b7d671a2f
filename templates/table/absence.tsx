// Who is away or sitting out, and the buttons that change that.
import type { ComponentChildren, JSX } from "preact";
import {
  hasEnded,
  isPerson,
  isSocial,
  type Match,
  personAt,
  type Seat,
  shownName,
} from "../../core/store/matches/document.ts";
import { matchPath } from "../paths.ts";
import type { Viewer } from "./view.ts";

export function absenceLabel(match: Match, seat: Seat): string | null {
  if (!isPerson(seat) || hasEnded(match)) return null;
  if (seat.absence !== undefined && match.study !== undefined) return "Paused";
  if (seat.absence === "left") return match.house ? "Left" : "Bot plays";
  if (seat.absence !== undefined) return "Sitting out";
  return seat.away ? "Away" : null;
}

/** Whether the viewer plays among several people, who need to know if they are there. */
export function attends({ match, seat }: Viewer): boolean {
  return seat !== null && isSocial(match) && !hasEnded(match);
}

/** Whether the viewer is a study's participant whose match waits for them, because their clock ran out. */
export function isPaused({ match, seat }: Viewer): boolean {
  return match.study !== undefined && !hasEnded(match) && personAt(match, seat)?.absence !== undefined;
}

interface SitOutProps {
  readonly match: Match;
  readonly id: string;
  readonly class?: string;
  readonly children?: ComponentChildren;
}

export function SitOutForm({ match, children, ...attributes }: SitOutProps): JSX.Element {
  const path = matchPath(match, "sit-out");
  return (
    <form {...attributes} method="post" action={path} hx-post={path} hx-swap="none">
      {children}
    </form>
  );
}

/** Lets the viewer sit out, and the host sit out each person who is away. */
export function SitOutButtons(viewer: Viewer): JSX.Element | null {
  const { match, seat, hosts } = viewer;
  if (!isSocial(match) || hasEnded(match)) return null;
  const seats = [...match.seats.keys()].filter((index) => {
    const person = personAt(match, index);
    return person !== null && person.absence === undefined && (index === seat || (hosts && person.away));
  });
  if (seats.length === 0) return null;
  return (
    <SitOutForm match={match} id="sit-out" class="sit-out">
      {seats.map((index) => (
        <button type="submit" id={`sit-out-${index}`} name="seat" value={String(index)}>
          {index === seat ? "Sit out" : `Sit ${shownName(match.seats[index])} out`}
        </button>
      ))}
    </SitOutForm>
  );
}
