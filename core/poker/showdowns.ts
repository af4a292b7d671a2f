import { type Card, rankOf, suitOf } from "./cards.ts";
import { boardSize, type Game } from "./game.ts";
import { flushValue, type HandValue, sizeOf, valueWithoutFlush } from "./ranking.ts";

/** The cards that are out when the betting ends. */
interface DealtCards {
  /** By position. */
  readonly hole: readonly (readonly Card[])[];
  readonly folded: readonly boolean[];
  readonly board: readonly Card[];
}

/** One order in which the hands can finish. */
interface Showdown {
  /** By position, the hands' values on one such board, and -1 if folded. */
  readonly values: readonly HandValue[];
  boards: number;
}

const FLUSH_CARDS = 5;
const ALL_SUITS = 0b1111;
/** At `5 * n + k`, the ways to choose k of a rank's n cards. */
const CHOOSE = Int8Array.of(1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 1, 2, 1, 0, 0, 1, 3, 3, 1, 0, 1, 4, 6, 4, 1);

/** Counts the boards that can complete this one, by the order in which they leave the hands. */
export function countShowdowns(game: Game, dealt: DealtCards): Iterable<Showdown> {
  const counter = new BoardCounter(game, dealt);
  counter.drawRanks(12, 0, 0, 0, 0, counter.toCome);
  return counter.showdowns.values();
}

/**
 * Suits matter only to flushes. So this goes through the ranks that can come (6,175 choices where hold'em has
 * 1,712,304 boards), counts all boards of those ranks as if none made a flush, and then moves those that do.
 *
 * Ranks to come are four sets, `b1` to `b4`: those that come at least once, twice, three and four times.
 */
class BoardCounter {
  readonly showdowns = new Map<number, Showdown>();
  readonly toCome: number;
  readonly #folded: readonly boolean[];
  /** How many players are still in. The lists below have no others. */
  readonly #players: number;
  /** At `4 * player + suit`, the ranks held, with the board so far. */
  readonly #held: number[] = [];
  /** At `4 * player + n`, the ranks held more than n times. */
  readonly #repeats: number[] = [];
  /** By suit, the ranks left in the deck. */
  readonly #deck = [0, 0, 0, 0];
  /** By rank, the suits left in the deck. */
  readonly #suitsLeft = new Array<number>(13).fill(0);
  /** By suit, the fewest cards that give somebody a flush. */
  readonly #needed = [FLUSH_CARDS, FLUSH_CARDS, FLUSH_CARDS, FLUSH_CARDS];
  /** Rows of values by player: the first without flushes, then one for each suit's. */
  readonly #values: number[];

  constructor(game: Game, { hole, folded, board }: DealtCards) {
    this.toCome = boardSize(game) - board.length;
    this.#folded = folded;
    const out = board.concat(...hole);
    for (let rank = 13 - game.ranks; rank < 13; rank++) {
      for (let suit = 4 - game.suits; suit < 4; suit++) {
        if (out.includes(rank * 4 + suit)) continue;
        this.#deck[suit] |= 1 << rank;
        this.#suitsLeft[rank] |= 1 << suit;
      }
    }
    for (const [position, cards] of hole.entries()) if (!folded[position]) this.#seat(board.concat(cards));
    this.#players = this.#held.length / 4;
    this.#values = new Array<number>(5 * this.#players).fill(0);
  }

  /** Goes through every way to draw the remaining cards from `highest` and the ranks below it. */
  drawRanks(highest: number, b1: number, b2: number, b3: number, b4: number, cards: number): void {
    if (cards === 0) {
      this.#rankHands(b1, b2, b3, b4);
      this.#countSuits(0, 0, ALL_SUITS, b1, b2, b3, b4, this.toCome, 1);
      return;
    }
    for (let rank = highest; rank >= 0; rank--) {
      const bit = 1 << rank;
      const most = Math.min(sizeOf(this.#suitsLeft[rank]), cards);
      if (most > 0) this.drawRanks(rank - 1, b1 | bit, b2, b3, b4, cards - 1);
      if (most > 1) this.drawRanks(rank - 1, b1 | bit, b2 | bit, b3, b4, cards - 2);
      if (most > 2) this.drawRanks(rank - 1, b1 | bit, b2 | bit, b3 | bit, b4, cards - 3);
      if (most > 3) this.drawRanks(rank - 1, b1 | bit, b2 | bit, b3 | bit, b4 | bit, cards - 4);
    }
  }

  #seat(cards: readonly Card[]): void {
    const held = [0, 0, 0, 0];
    const repeats = [0, 0, 0, 0];
    for (const card of cards) {
      const bit = 1 << rankOf(card);
      const suit = suitOf(card);
      held[suit] |= bit;
      repeats[repeats.findIndex((ranks) => (ranks & bit) === 0)] |= bit;
      this.#needed[suit] = Math.min(this.#needed[suit], FLUSH_CARDS - sizeOf(held[suit]));
    }
    this.#held.push(...held);
    this.#repeats.push(...repeats);
  }

  #rankHands(b1: number, b2: number, b3: number, b4: number): void {
    for (let player = 0; player < this.#players; player++) {
      const h1 = this.#repeats[4 * player];
      const h2 = this.#repeats[4 * player + 1];
      const h3 = this.#repeats[4 * player + 2];
      const h4 = this.#repeats[4 * player + 3];
      this.#values[player] = valueWithoutFlush(
        h1 | b1,
        h2 | b2 | (h1 & b1),
        h3 | b3 | (h2 & b1) | (h1 & b2),
        h4 | b4 | (h3 & b1) | (h2 & b2) | (h1 & b3),
      );
    }
  }

  /**
   * Counts the boards that draw these ranks from `suits` under the values in `row`, then moves those on which
   * `first` or a later suit makes a flush. Three hole cards or a long board allow flushes in several suits at
   * once, so the move is itself two counts, by inclusion and exclusion: hence `sign`.
   */
  // biome-ignore format: the four sets of ranks belong on one line.
  #countSuits(
    row: number, first: number, suits: number,
    b1: number, b2: number, b3: number, b4: number, cards: number, sign: number,
  ): void {
    const order = this.#orderOf(row);
    let boards = this.#ways(suits, b1, b2, b3, b4);
    for (let suit = first; suit < 4; suit++) {
      const offered = b1 & this.#deck[suit];
      const needed = this.#needed[suit];
      if (sizeOf(offered) < needed) continue;
      const flushRow = (suit + 1) * this.#players;
      const others = suits ^ (1 << suit);
      let neededLater = Number.MAX_SAFE_INTEGER;
      for (let later = suit + 1; later < 4; later++) neededLater = Math.min(neededLater, this.#needed[later]);
      for (let suited = offered; suited >= 0; suited = nextSubset(offered, suited, needed)) {
        this.#addFlushes(row, flushRow, suit, suited);
        const left = cards - sizeOf(suited);
        const flushOrder = this.#orderOf(flushRow);
        if (left < neededLater && flushOrder === order) continue;
        const r1 = (b1 & ~suited) | b2;
        const r2 = (b2 & ~suited) | b3;
        const r3 = (b3 & ~suited) | b4;
        const r4 = b4 & ~suited;
        if (left < neededLater) {
          const moved = this.#ways(others, r1, r2, r3, r4);
          this.#add(flushOrder, flushRow, sign * moved);
          boards -= moved;
        } else {
          this.#countSuits(flushRow, suit + 1, others, r1, r2, r3, r4, left, sign);
          this.#countSuits(row, suit + 1, others, r1, r2, r3, r4, left, -sign);
        }
      }
    }
    this.#add(order, row, sign * boards);
  }

  #addFlushes(from: number, to: number, suit: number, suited: number): void {
    for (let player = 0; player < this.#players; player++) {
      const flush = flushValue(this.#held[4 * player + suit] | suited);
      this.#values[to + player] = Math.max(this.#values[from + player], flush);
    }
  }

  /** How many ways the deck has to give these ranks in these suits. */
  #ways(suits: number, b1: number, b2: number, b3: number, b4: number): number {
    let ways = 1;
    for (let ranks = b1; ranks !== 0; ranks &= ranks - 1) {
      const rank = 31 - Math.clz32(ranks & -ranks);
      const times = 1 + ((b2 >> rank) & 1) + ((b3 >> rank) & 1) + ((b4 >> rank) & 1);
      ways *= CHOOSE[5 * sizeOf(this.#suitsLeft[rank] & suits) + times];
    }
    return ways;
  }

  /** A number with a digit for each player: how many hands theirs beats. */
  #orderOf(row: number): number {
    const values = this.#values;
    if (this.#players === 2) return values[row] > values[row + 1] ? 2 : Number(values[row] < values[row + 1]);
    const end = row + this.#players;
    let order = 0;
    for (let player = row; player < end; player++) {
      order *= this.#players;
      for (let other = row; other < end; other++) order += Number(values[other] < values[player]);
    }
    return order;
  }

  #add(order: number, row: number, boards: number): void {
    const showdown = this.showdowns.get(order);
    if (showdown !== undefined) {
      showdown.boards += boards;
      return;
    }
    const inHand = this.#values.slice(row, row + this.#players);
    this.showdowns.set(order, {
      values: this.#folded.map((out) => (out ? -1 : (inHand.shift() ?? -1))),
      boards,
    });
  }
}

/** Counting down from `set` itself, its next subset of at least this size, or -1 after the last. */
function nextSubset(set: number, subset: number, size: number): number {
  const dropped = set ^ subset;
  // Where no more may be dropped, skip the subsets that lack the same ranks and lower ones too.
  const next = ((dropped | ~set) + (sizeOf(subset) > size ? 1 : dropped & -dropped)) & set;
  return next === 0 ? -1 : set ^ next;
}
