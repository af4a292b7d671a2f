import type { ComponentChildren, JSX } from "preact";
import type { Card } from "../../core/poker/cards.ts";
import type { PositionName } from "../../core/poker/position-names.ts";
import { CardBacks, Cards } from "../components/cards.tsx";

/**
 * The style sheet has ten places, 0 to 9, clockwise from the bottom. Each string lists the places used by one size of
 * table, from two seats to ten.
 */
const PLACES = ["05", "046", "0357", "02468", "023578", "0234678", "02345678", "012346789", "0123456789"];

/** One seat, as it is drawn. Amounts are text already. */
export interface SeatDrawing {
  readonly name: string;
  readonly chips?: string;
  /** Classes of the style sheet, such as `folded` and `to-act`. */
  readonly marks: readonly (string | false)[];
  readonly hasButton: boolean;
  readonly position?: PositionName;
  readonly cards?: readonly Card[];
  /** How many cards lie face down. */
  readonly backs?: number;
  readonly tag?: ComponentChildren;
  readonly bet?: string;
  readonly payoff?: { readonly text: string; readonly trend: string };
}

export interface FeltProps {
  /** Clockwise from the bottom. */
  readonly seats: readonly SeatDrawing[];
  readonly pot: string;
  /** The main pot and the side pots, if there are any. */
  readonly sidePots: readonly string[];
  readonly board: readonly Card[];
  /** How many cards the whole board has. */
  readonly boardSize: number;
  readonly winningCards: ReadonlySet<Card>;
  /** Goes into the ids of the cards, so that each hand gets new elements and the dealing animation runs again. */
  readonly handIndex: number;
}

/** The drawing of the table, for play and for replays. It knows no rules. */
export function Felt(props: FeltProps): JSX.Element {
  const { seats, pot, sidePots, board, boardSize, winningCards, handIndex } = props;
  return (
    <section class="stage" id="stage" aria-label="Table">
      <div class={seats.length > 3 ? "felt crowded" : "felt"}>
        <p class="pot">
          Pot <b>{pot}</b>
        </p>
        <div class="board" id={`board-${handIndex}`}>
          <span class="visually-hidden">Board:</span>
          <Cards cards={board} winning={winningCards} />
          {Array.from({ length: boardSize - board.length }, () => (
            <span class="card slot" />
          ))}
        </div>
        <p class="side-pots">
          {sidePots.map((chips, index) => (
            <span>
              {index === 0 ? "Main" : "Side"} {abbreviate(chips)}
            </span>
          ))}
        </p>
        <ol class="seats">
          {seats.map((seat, index) => seatAt(PLACES[seats.length - 2][index], seat, props))}
        </ol>
      </div>
    </section>
  );
}

function seatAt(place: string, seat: SeatDrawing, { winningCards, handIndex }: FeltProps): JSX.Element {
  const { name, chips, marks, hasButton, position, cards = [], backs = 0, tag, bet, payoff } = seat;
  return (
    <li id={`seat-${place}`} class={["seat", `place-${place}`, ...marks.filter(Boolean)].join(" ")}>
      <div class="plate">
        <b class="name">{name}</b>
        <span class="chips">{chips && abbreviate(chips)}</span>
        {hasButton && (
          <span class="dealer-button" role="img" aria-label="has the button">
            D
          </span>
        )}
        {position && !hasButton && (
          <abbr class="position" title={position.long}>
            {position.short}
          </abbr>
        )}
      </div>
      <div class="hole" id={`hole-${place}-${handIndex}${cards.length > 0 ? "-up" : ""}`}>
        {cards.length > 0 ? (
          <Cards cards={cards} winning={winningCards} />
        ) : (
          backs > 0 && <CardBacks count={backs} />
        )}
      </div>
      {tag}
      {payoff && <span class={`bet payoff ${payoff.trend}`}>{abbreviate(payoff.text)}</span>}
      {bet && (
        <span class="bet">
          <span class="visually-hidden">In front: </span>
          {abbreviate(bet)}
        </span>
      )}
    </li>
  );
}

/** Shortens an amount that would not fit a seat: `1,995,000,000` becomes `1.99B`. */
function abbreviate(amount: string): string {
  const [, before, leading, decimals, groups, unit] =
    /^(\D*)(\d+),(\d\d)\d((?:,\d{3})+)[.\d]*(.*)$/.exec(amount) ?? [];
  return groups === undefined
    ? amount
    : `${before}${leading}.${decimals}${groups.length > 4 ? "B" : "M"}${unit}`;
}
