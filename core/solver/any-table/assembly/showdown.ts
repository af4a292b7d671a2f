// What the walker wins at a showdown: on the drawn board, or by a table when two are all-in before the flop.
import { clear, copy } from "../../kernel/assembly/vectors";
import { beaten, bucketOf, CARDS, cardOf, firstShares, HOLDINGS, placeOf } from "./board";
import { Hand } from "./hand";
import { release, take } from "./room";
import { Stage, stageOf } from "./stage";
import { addScaled, combineRows, divide, fill, increase, multiply, TINY } from "./vectors";

/** The chance that a whole board has none of two holdings' cards. */
const BOARD_MISSES: f32 = 0.658842;

/** A count of boards; and from 64 bytes on, by two first-round buckets, the first's wins less its losses on them. */
let showdowns: usize = 0;

export function setShowdowns(address: usize): void {
  showdowns = address;
}

/** Goes through the side pots from the last, since each earlier one only has more opponents to beat. */
export function showDown(stage: Stage, hand: Hand, walker: i32, chance: usize, value: usize): void {
  const bytes = stage.bytes;
  const wins = take(bytes);
  const beats = take(bytes);
  const spent = hand.spent(walker);
  let above = hand.potUpTo(spent);
  copy(wins, chance, bytes);
  addScaled(value, chance, -spent, bytes);
  for (let others = hand.live & ~(1 << walker); others !== 0;) {
    let deepest = ctz(others);
    for (let rest = others & (others - 1); rest !== 0; rest &= rest - 1) {
      if (hand.spent(ctz(rest)) > hand.spent(deepest)) deepest = ctz(rest);
    }
    others &= ~(1 << deepest);
    if (hand.spent(deepest) < spent) {
      const shared = hand.potUpTo(hand.spent(deepest));
      addScaled(value, wins, above - shared, bytes);
      above = shared;
    }
    if (stage.round === 0) tabledChanceToBeat(beats, stage, stage.range(deepest));
    else chanceToBeat(beats, stage, stage.range(deepest));
    multiply(wins, wins, beats, bytes);
  }
  addScaled(value, wins, above, bytes);
  release(wins);
}

/** For each of the walker's buckets in the last round: its chance to beat a range. */
function chanceToBeat(into: usize, stage: Stage, range: usize): void {
  combineRows(into, beaten, range, stage.bytes);
  divide(into, into, range + stage.bytes, stage.bytes);
}

/** The same before the flop, over all the boards that have been tallied. */
function tabledChanceToBeat(into: usize, stage: Stage, range: usize): void {
  const bytes = stage.bytes;
  const each = take(bytes);
  multiply(each, range, firstShares, bytes);
  combineRows(into, showdowns + 64, each, bytes);
  multiply(each, into, firstShares, bytes);
  divide(each, each, range + bytes, bytes);
  fill(into, 0.5, bytes);
  addScaled(into, each, -0.5 / (BOARD_MISSES * f32(load<i32>(showdowns)) + TINY), bytes);
  release(each);
}

/** Adds this board's showdowns to the shared table. */
export function tallyShowdowns(): void {
  const bytes = stageOf(0).bytes;
  // By bucket, the holdings that are weaker than the one in hand less those that are stronger: all, and by card.
  const lead = take((CARDS + 1) * bytes);
  const byCard = lead + bytes;
  clear(lead, (CARDS + 1) * bytes);
  countHoldings(lead, bytes, 0, HOLDINGS, -1);
  for (let start = 0, end = 0; start < HOLDINGS; start = end) {
    while (end < HOLDINGS && placeOf(end) === placeOf(start)) end++;
    countHoldings(lead, bytes, start, end, 1);
    for (let holding = start; holding < end; holding++) {
      const row = showdowns + 64 + bucketOf(holding, 0) * bytes;
      const one = byCard + cardOf(holding, 0) * bytes;
      const other = byCard + cardOf(holding, 1) * bytes;
      for (let at: usize = 0; at < bytes; at += 16) {
        const net = f32x4.sub(v128.load(lead + at), f32x4.add(v128.load(one + at), v128.load(other + at)));
        v128.store(row + at, f32x4.add(v128.load(row + at), net));
      }
    }
    countHoldings(lead, bytes, start, end, 1);
  }
  atomic.add<i32>(showdowns, 1);
  release(lead);
}

function countHoldings(counts: usize, bytes: usize, start: i32, end: i32, amount: f32): void {
  for (let holding = start; holding < end; holding++) {
    const bucket = counts + 4 * bucketOf(holding, 0);
    increase(bucket, amount);
    increase(bucket + (1 + cardOf(holding, 0)) * bytes, amount);
    increase(bucket + (1 + cardOf(holding, 1)) * bytes, amount);
  }
}
