// What finished hands pay each holding, in time linear in the number of holdings. The opponent's reach is the chance
// that they play to this point with each holding. It is summed by card, so that holdings which share a card with ours
// can be subtracted. Four hands are paid at once, one in each SIMD lane.
import { BOARD_CARDS, BOARD_MASK, BOARD_SLOTS, BOARD_TIES, CARD_SUM_BYTES, PAIR_SUMS } from "../records";
import { cardSums, fourReaches, fourValues, threeHoleCards } from "./settings";
import { clear, field } from "./vectors";

/** Four addresses of reach, four for the values, and four stakes. */
let reaches = i32x4.splat(0);
let values = i32x4.splat(0);
let stakes = f32x4.splat(0);
let waiting = 0;

/** Adds a hand to those that wait to be paid. They must all be folds, or all showdowns. */
export function pay(board: usize, reach: usize, into: usize, stake: f32, showdown: bool): void {
  // The first hand is written to all four lanes, so that a lane with no hand of its own holds a harmless copy.
  const lanes = i32x4.ge_s(i32x4(0, 1, 2, 3), i32x4.splat(waiting));
  reaches = v128.bitselect(i32x4.splat(i32(reach)), reaches, lanes);
  values = v128.bitselect(i32x4.splat(i32(into)), values, lanes);
  stakes = v128.bitselect(f32x4.splat(stake), stakes, lanes);
  if (++waiting === 4) payWaiting(board, showdown);
}

export function payWaiting(board: usize, showdown: bool): void {
  if (waiting === 0) return;
  waiting = 0;
  const slots = field(board, BOARD_SLOTS);
  gatherReaches(slots * 4);
  clear(cardSums, threeHoleCards ? CARD_SUM_BYTES : PAIR_SUMS);
  if (showdown) compareHands(board, slots);
  else countOpponents(board, slots);
  scatterValues(field(board, BOARD_MASK), slots * 4);
}

/** For each of our holdings: the opponent's total reach, over the holdings that share no card with it. */
function countOpponents(board: usize, slots: usize): void {
  const cards = field(board, BOARD_CARDS);
  const total = enter(cards, 0, slots, f32x4.splat(0));
  // `blocked` counts a holding's own reach twice with two hole cards, and not at all with three. This corrects it to
  // once.
  const own = f32x4.splat(threeHoleCards ? -1 : 1);
  const from = fourReaches;
  const into = fourValues;
  const sums = cardSums;
  const three = threeHoleCards;
  for (let slot: usize = 0; slot < slots; slot++) {
    const itself = f32x4.mul(own, v128.load(from + slot * 16));
    v128.store(into + slot * 16, f32x4.add(itself, f32x4.sub(total, blocked(sums, cards, slot, three))));
  }
}

/**
 * For each of our holdings: the opponent's reach that it beats, minus the reach that beats it. With W for the reach
 * of weaker hands, T for ties and S for stronger ones, that is W - S. One pass from the weakest up finds it as W + (W
 * + T) - (W + T + S).
 */
function compareHands(board: usize, slots: usize): void {
  const cards = field(board, BOARD_CARDS);
  const into = fourValues;
  const sums = cardSums;
  const three = threeHoleCards;
  let total = f32x4.splat(0);
  for (let start: usize = 0, ties = field(board, BOARD_TIES); start < slots; ties += 4) {
    const end = field(ties, 0);
    for (let slot = start; slot < end; slot++) {
      v128.store(into + slot * 16, f32x4.sub(total, blocked(sums, cards, slot, three)));
    }
    total = enter(cards, start, end, total);
    for (let slot = start; slot < end; slot++) {
      const noStronger = f32x4.sub(total, blocked(sums, cards, slot, three));
      v128.store(into + slot * 16, f32x4.add(v128.load(into + slot * 16), noStronger));
    }
    start = end;
  }
  for (let slot: usize = 0; slot < slots; slot++) {
    const all = f32x4.sub(total, blocked(sums, cards, slot, three));
    v128.store(into + slot * 16, f32x4.sub(v128.load(into + slot * 16), all));
  }
}

/** Adds these slots' reach to the sums by card, and to `total`. */
function enter(cards: usize, start: usize, end: usize, total: v128): v128 {
  const from = fourReaches;
  const sums = cardSums;
  const three = threeHoleCards;
  let sum = total;
  for (let slot = start; slot < end; slot++) {
    const reach = v128.load(from + slot * 16);
    sum = f32x4.add(sum, reach);
    if (three) {
      for (let at: usize = 0; at < 12; at += 2) addTo(sums + load<u16>(cards + slot * 12 + at), reach);
    } else {
      addTo(sums + load<u16>(cards + slot * 4), reach);
      addTo(sums + load<u16>(cards + slot * 4, 2), reach);
    }
  }
  return sum;
}

function addTo(address: usize, lanes: v128): void {
  v128.store(address, f32x4.add(v128.load(address), lanes));
}

/** The reach entered so far of holdings that share a card with this slot's, by inclusion and exclusion. */
function blocked(sums: usize, cards: usize, slot: usize, three: bool): v128 {
  if (three) return f32x4.sub(sumOfThree(sums, cards + slot * 12), sumOfThree(sums, cards + slot * 12 + 6));
  const offsets = cards + slot * 4;
  return f32x4.add(v128.load(sums + load<u16>(offsets)), v128.load(sums + load<u16>(offsets, 2)));
}

function sumOfThree(sums: usize, offsets: usize): v128 {
  const two = f32x4.add(v128.load(sums + load<u16>(offsets)), v128.load(sums + load<u16>(offsets, 2)));
  return f32x4.add(two, v128.load(sums + load<u16>(offsets, 4)));
}

function gatherReaches(bytes: usize): void {
  const a: usize = i32x4.extract_lane(reaches, 0);
  const b: usize = i32x4.extract_lane(reaches, 1);
  const c: usize = i32x4.extract_lane(reaches, 2);
  const d: usize = i32x4.extract_lane(reaches, 3);
  for (let at: usize = 0, into = fourReaches; at < bytes; at += 16, into += 64) {
    transpose(
      v128.load(a + at),
      v128.load(b + at),
      v128.load(c + at),
      v128.load(d + at),
      f32x4.splat(1),
      into,
      into + 16,
      into + 32,
      into + 48,
    );
  }
}

function scatterValues(mask: usize, bytes: usize): void {
  const a: usize = i32x4.extract_lane(values, 0);
  const b: usize = i32x4.extract_lane(values, 1);
  const c: usize = i32x4.extract_lane(values, 2);
  const d: usize = i32x4.extract_lane(values, 3);
  const chips = stakes;
  for (let at: usize = 0, from = fourValues; at < bytes; at += 16, from += 64) {
    const first = f32x4.mul(v128.load(from), chips);
    const second = f32x4.mul(v128.load(from, 16), chips);
    const third = f32x4.mul(v128.load(from, 32), chips);
    const fourth = f32x4.mul(v128.load(from, 48), chips);
    transpose(first, second, third, fourth, v128.load(mask + at), a + at, b + at, c + at, d + at);
  }
}

/** Stores the columns of four rows, each multiplied by `scale`, at four addresses. */
// biome-ignore format: the rows and the addresses each belong on one line.
function transpose(
  first: v128, second: v128, third: v128, fourth: v128, scale: v128,
  a: usize, b: usize, c: usize, d: usize,
): void {
  const upperLeft = v128.shuffle<f32>(first, second, 0, 4, 1, 5);
  const upperRight = v128.shuffle<f32>(first, second, 2, 6, 3, 7);
  const lowerLeft = v128.shuffle<f32>(third, fourth, 0, 4, 1, 5);
  const lowerRight = v128.shuffle<f32>(third, fourth, 2, 6, 3, 7);
  v128.store(a, f32x4.mul(v128.shuffle<f64>(upperLeft, lowerLeft, 0, 2), scale));
  v128.store(b, f32x4.mul(v128.shuffle<f64>(upperLeft, lowerLeft, 1, 3), scale));
  v128.store(c, f32x4.mul(v128.shuffle<f64>(upperRight, lowerRight, 0, 2), scale));
  v128.store(d, f32x4.mul(v128.shuffle<f64>(upperRight, lowerRight, 1, 3), scale));
}
