import type { ComponentChildren, JSX } from "preact";
import { isEmpty, isPerson, type Match, type Seat, shownName } from "../../core/store/matches/document.ts";
import { seatsAtTable } from "../../core/store/matches/house.ts";

const ROLES = { host: "", guest: "", bot: "bot", agent: "ACPC agent", remote: "plays elsewhere" };

interface SeatListProps {
  readonly match: Match;
  /** The viewer, as a player. */
  readonly own: number | null;
  /** What goes under a seat, such as its link. */
  readonly more?: (entry: Seat, seat: number, isOwn: boolean) => ComponentChildren;
}

/** Who is at a table, and which seats still wait. */
export function SeatList({ match, own, more }: SeatListProps): JSX.Element {
  return (
    <ol class="seat-list">
      {seatsAtTable(match).map(({ player, entry }, seat) => {
        const isOwn = own !== null && player === own;
        return (
          <li id={`place-${seat}`} class={isEmpty(entry) ? "vacant" : "filled"}>
            <p>
              <b>{shownName(entry)}</b>
              <span class="hint">{isOwn ? "your seat" : ROLES[entry.kind]}</span>
              <span class="presence">
                {isEmpty(entry) ? "Waiting" : isPerson(entry) && entry.away ? "Away" : "Seated"}
              </span>
            </p>
            {more?.(entry, seat, isOwn)}
          </li>
        );
      })}
    </ol>
  );
}
