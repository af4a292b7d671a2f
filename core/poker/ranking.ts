import { type Card, rankOf, suitOf } from "./cards.ts";

/** From worst to best. */
const CATEGORIES = [
  "high card",
  "pair",
  "two pair",
  "three of a kind",
  "straight",
  "flush",
  "full house",
  "four of a kind",
  "straight flush",
] as const;

/**
 * A greater value is a better hand, and equal values tie. Above bit 26 is the category; below it are two
 * 13-bit sets of ranks: those that make the category, then the kickers (or a full house's pair).
 */
export type HandValue = number;

const PAIR = 1 << 26;
const TWO_PAIR = 2 << 26;
const TRIPS = 3 << 26;
const STRAIGHT = 4 << 26;
const FLUSH = 5 << 26;
const FULL_HOUSE = 6 << 26;
const QUADS = 7 << 26;
const STRAIGHT_FLUSH = 8 << 26;
const WHEEL = 0b1_0000_0000_1111;

// Each table is indexed by a set of ranks.
const SIZE = new Uint8Array(1 << 13);
const TOP_TWO = new Uint16Array(1 << 13);
const TOP_THREE = new Uint16Array(1 << 13);
const TOP_FIVE = new Uint16Array(1 << 13);
const STRAIGHT_TOP = new Uint16Array(1 << 13);

for (let ranks = 1; ranks < 1 << 13; ranks++) {
  const lessLowest = ranks & (ranks - 1);
  SIZE[ranks] = SIZE[lessLowest] + 1;
  TOP_TWO[ranks] = SIZE[ranks] <= 2 ? ranks : TOP_TWO[lessLowest];
  TOP_THREE[ranks] = SIZE[ranks] <= 3 ? ranks : TOP_THREE[lessLowest];
  TOP_FIVE[ranks] = SIZE[ranks] <= 5 ? ranks : TOP_FIVE[lessLowest];
  const runs = ranks & (ranks << 1) & (ranks << 2) & (ranks << 3) & (ranks << 4);
  if (runs !== 0) STRAIGHT_TOP[ranks] = top(runs);
  else if ((ranks & WHEEL) === WHEEL) STRAIGHT_TOP[ranks] = 1 << 3;
}

function top(ranks: number): number {
  return ranks === 0 ? 0 : 1 << (31 - Math.clz32(ranks));
}

/** How many ranks a set holds. */
export function sizeOf(ranks: number): number {
  return SIZE[ranks];
}

/** The value of the ranks held in one suit, or 0 if they make no flush. */
export function flushValue(suit: number): HandValue {
  if (SIZE[suit] < 5) return 0;
  const straight = STRAIGHT_TOP[suit];
  return straight !== 0 ? STRAIGHT_FLUSH | (straight << 13) : FLUSH | (TOP_FIVE[suit] << 13);
}

/**
 * The value of the cards if flushes did not count. It takes four sets of ranks, and a rank must be in as many of them
 * as there are cards of it.
 */
export function valueWithoutFlush(c: number, d: number, h: number, s: number): HandValue {
  const ranks = c | d | h | s;
  const paired = (c & d) | (h & s) | ((c | d) & (h | s));
  const trips = top(((c & d) | (h & s)) & (c | d) & (h | s));
  if (trips !== 0) {
    const quads = top(c & d & h & s);
    if (quads !== 0) return QUADS | (quads << 13) | top(ranks ^ quads);
    if (paired !== trips) return FULL_HOUSE | (trips << 13) | top(paired ^ trips);
  }
  if (STRAIGHT_TOP[ranks] !== 0) return STRAIGHT | (STRAIGHT_TOP[ranks] << 13);
  if (trips !== 0) return TRIPS | (trips << 13) | TOP_TWO[ranks ^ trips];
  if (paired === 0) return TOP_FIVE[ranks] << 13;
  if (SIZE[paired] === 1) return PAIR | (paired << 13) | TOP_THREE[ranks ^ paired];
  return TWO_PAIR | (TOP_TWO[paired] << 13) | top(ranks ^ TOP_TWO[paired]);
}

/** The value of the best five among 1 to 10 cards, given as a set of ranks (bit 0 is the two) for each suit. */
function rankSuits(c: number, d: number, h: number, s: number): HandValue {
  const plain = valueWithoutFlush(c, d, h, s);
  if (SIZE[c] < 5 && SIZE[d] < 5 && SIZE[h] < 5 && SIZE[s] < 5) return plain;
  return Math.max(plain, flushValue(c), flushValue(d), flushValue(h), flushValue(s));
}

const NO_CARDS: readonly Card[] = [];

/** The value of the best five among 1 to 10 cards. Allocates nothing. */
export function rankCards(hole: readonly Card[], board: readonly Card[] = NO_CARDS): HandValue {
  let clubsAndDiamonds = 0;
  let heartsAndSpades = 0;
  for (let index = 0; index < hole.length + board.length; index++) {
    const card = index < hole.length ? hole[index] : board[index - hole.length];
    const bit = 1 << (rankOf(card) + 13 * (suitOf(card) & 1));
    if (suitOf(card) < 2) clubsAndDiamonds |= bit;
    else heartsAndSpades |= bit;
  }
  return rankSuits(
    clubsAndDiamonds & 0x1fff,
    clubsAndDiamonds >> 13,
    heartsAndSpades & 0x1fff,
    heartsAndSpades >> 13,
  );
}

export function categoryOf(value: HandValue): (typeof CATEGORIES)[number] {
  return CATEGORIES[value >> 26];
}

/**
 * What a player's own cards add to the board's value, from 0 to 4: nothing; a pair below the board's top card; top pair
 * or better; two pair or three of a kind; a straight or better.
 */
export function madeLevel(value: HandValue, board: HandValue, topRank: number): number {
  const gain = (value >> 26) - (board >> 26);
  if (gain === 0) return 0;
  if (gain > 1 || value >= TRIPS) return value >= STRAIGHT ? 4 : 3;
  const ownPair = (value >> 13) & ~(board >= PAIR ? board >> 13 : 0) & 0x1fff;
  return ownPair >= 1 << topRank ? 2 : 1;
}

/** The ranks that make a value's category, and then its kickers, each from the highest down. */
export function ranksOf(value: HandValue): number[] {
  const ranks: number[] = [];
  for (let bit = 25; bit >= 0; bit--) if (value & (1 << bit)) ranks.push(bit % 13);
  return ranks;
}
