import { type Card, rankOf, suitOf } from "../../poker/cards.ts";
import type { Game } from "../../poker/game.ts";
import { type Holdings, holdingsOf } from "../../poker/holdings.ts";
import { flushValue, sizeOf, valueWithoutFlush } from "../../poker/ranking.ts";

/** How all of a game's holdings compare on one board. */
export interface Strengths {
  /** By holding: a place that is higher for a better hand and equal for a tie, or -1 if it has a board card. */
  readonly places: Int16Array;
  /** By place: how many holdings share it. Some places have none. */
  readonly counts: readonly number[];
}

/** Holdings of the same ranks are of one kind. Unless one makes a flush, they are equally strong. */
interface Kinds {
  /** By holding. */
  readonly kindOf: Uint16Array;
  /** By kind: how many holdings it has, and their ranks as `repeatsOf` gives them. */
  readonly sizes: readonly number[];
  readonly repeats: readonly (readonly number[])[];
  /** By suit and by a number of cards: the holdings with at least so many of the suit, and their ranks in it. */
  readonly suited: readonly (readonly (readonly { readonly holding: number; readonly ranks: number }[])[])[];
}

const FLUSH_CARDS = 5;
/** A hand's value and its number are sorted together, as one float: the value times this, plus the number. */
const NUMBERS = 2 ** 17;
const kindsByHoldings = new WeakMap<Holdings, Kinds>();

/** Ranks every holding, by ranking each kind once and then only the holdings that make a flush. */
export function strengthsOn(game: Game, board: readonly Card[]): Strengths {
  const holdings = holdingsOf(game);
  const { kindOf, sizes, repeats, suited } = kindsOf(holdings);
  const [b1, b2, b3, b4] = repeatsOf(board);
  const values = repeats.map((held) =>
    valueWithoutFlush(
      held[0] | b1,
      held[1] | b2 | (held[0] & b1),
      held[2] | b3 | (held[1] & b1) | (held[0] & b2),
      b4 | (held[2] & b1) | (held[1] & b2) | (held[0] & b3),
    ),
  );
  const flushes: number[] = [];
  for (let suit = 0; suit < 4; suit++) {
    const onBoard = ranksIn(suit, board);
    for (const { holding, ranks } of suited[suit][Math.max(0, FLUSH_CARDS - sizeOf(onBoard))] ?? []) {
      flushes.push(holding);
      values.push(flushValue(onBoard | ranks));
    }
  }

  const { placeOf, counts } = placesOf(values);
  const places = new Int16Array(kindOf.length);
  for (let holding = 0; holding < kindOf.length; holding++) places[holding] = placeOf[kindOf[holding]];
  for (let kind = 0; kind < sizes.length; kind++) counts[placeOf[kind]] += sizes[kind];
  for (let index = 0; index < flushes.length; index++) {
    const holding = flushes[index];
    counts[places[holding]]--;
    places[holding] = Math.max(places[holding], placeOf[sizes.length + index]);
    counts[places[holding]]++;
  }
  for (const card of board) {
    for (const holding of holdings.withCard[card]) {
      if (places[holding] >= 0) counts[places[holding]]--;
      places[holding] = -1;
    }
  }
  return { places, counts };
}

/** The place of each value among the distinct ones, and a zero for each place. */
function placesOf(values: readonly number[]): { placeOf: number[]; counts: number[] } {
  const keys = new Float64Array(values.length);
  for (let number = 0; number < values.length; number++) keys[number] = values[number] * NUMBERS + number;
  keys.sort();
  const placeOf = values.slice();
  const counts: number[] = [];
  for (let index = 0, previous = -1; index < keys.length; index++) {
    const value = Math.floor(keys[index] / NUMBERS);
    if (value !== previous) counts.push(0);
    placeOf[(keys[index] - value * NUMBERS) | 0] = counts.length - 1;
    previous = value;
  }
  return { placeOf, counts };
}

/** The ranks that these cards hold at least once, twice, three times and four times. */
function repeatsOf(cards: readonly Card[]): number[] {
  const repeats = [0, 0, 0, 0];
  for (const card of cards) {
    const rank = 1 << rankOf(card);
    let times = 0;
    while (repeats[times] & rank) times++;
    repeats[times] |= rank;
  }
  return repeats;
}

function ranksIn(suit: number, cards: readonly Card[]): number {
  let ranks = 0;
  for (const card of cards) if (suitOf(card) === suit) ranks |= 1 << rankOf(card);
  return ranks;
}

function kindsOf(holdings: Holdings): Kinds {
  const known = kindsByHoldings.get(holdings);
  if (known !== undefined) return known;
  const numbers = new Map<string, number>();
  const sizes: number[] = [];
  const repeats: number[][] = [];
  const kindOf = Uint16Array.from(holdings.cards, (hole) => {
    const ranks = repeatsOf(hole);
    const kind = numbers.get(ranks.join()) ?? repeats.push(ranks) - 1;
    numbers.set(ranks.join(), kind);
    sizes[kind] = (sizes[kind] ?? 0) + 1;
    return kind;
  });
  const suited = [0, 1, 2, 3].map((suit) => {
    const all = holdings.cards.map((hole, holding) => ({ holding, ranks: ranksIn(suit, hole) }));
    return [0, 1, 2, 3].map((least) => all.filter(({ ranks }) => sizeOf(ranks) >= least));
  });
  const kinds = { kindOf, sizes, repeats, suited };
  kindsByHoldings.set(holdings, kinds);
  return kinds;
}
