import type { ComponentChildren, JSX } from "preact";
import { isEmpty, isPerson, type Seat, shownName } from "../../core/store/matches/document.ts";

const ROLES = { host: "", guest: "", bot: "bot", agent: "ACPC agent", remote: "plays elsewhere" };

interface SeatListProps {
  readonly seats: readonly Seat[];
  readonly own: number | null;
  /** What goes under a seat, such as its link. */
  readonly more?: (seat: Seat, index: number) => ComponentChildren;
}

/** Who is at a table, and which seats still wait. */
export function SeatList({ seats, own, more }: SeatListProps): JSX.Element {
  return (
    <ol class="seat-list">
      {seats.map((seat, index) => (
        <li id={`place-${index}`} class={isEmpty(seat) ? "vacant" : "filled"}>
          <p>
            <b>{shownName(seat)}</b>
            <span class="hint">{index === own ? "your seat" : ROLES[seat.kind]}</span>
            <span class="presence">
              {isEmpty(seat) ? "Waiting" : isPerson(seat) && seat.away ? "Away" : "Seated"}
            </span>
          </p>
          {more?.(seat, index)}
        </li>
      ))}
    </ol>
  );
}
