import type { JSX } from "preact";
import { type Card, RANKS, rankOf, SUITS, suitOf } from "../../core/poker/cards.ts";
import { cardName } from "../../core/poker/hand-names.ts";

interface CardsProps {
  readonly cards: readonly Card[];
  /** The cards that win. If there are any, the others fade. */
  readonly winning?: ReadonlySet<Card>;
  readonly small?: boolean;
}

export function Cards({ cards, winning, small }: CardsProps): JSX.Element {
  return (
    <span class={small ? "cards small" : "cards"}>
      {cards.map((card) => {
        const wins = winning?.has(card);
        const mark = wins ? " wins" : winning?.size ? " not-winning" : "";
        return (
          <span
            class={`card ${SUITS[suitOf(card)]}${mark}`}
            role="img"
            aria-label={cardName(card) + (wins ? ", winning" : "")}
          >
            {RANKS[rankOf(card)].replace("T", "10")}
          </span>
        );
      })}
    </span>
  );
}

export function CardBacks({ count }: { count: number }): JSX.Element {
  return (
    <span class="cards backs" role="img" aria-label="cards face down">
      {Array.from({ length: count }, () => (
        <span class="card back" />
      ))}
    </span>
  );
}
