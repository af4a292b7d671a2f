// One drawn board, as the walk sees it: its cells, and which holdings rule each other out.
import { clear, copy, field } from "../../kernel/assembly/vectors";
import { ROUNDS, release, take } from "./room";
import { CELL_BYTES, Stage, stageOf, takeStages } from "./stage";
import { addScaled, combineRows, divide, increase, multiply } from "./vectors";

export const CARDS: usize = 52;
/** The holdings that a whole board allows, and all that there are. */
export const HOLDINGS = 1081;
const ALL_HOLDINGS: f32 = 1326;
/** A holding's record: its bucket in each round, its two cards, and its place among the hands on the board. */
const HOLDING_BYTES = 8;
const FIRST_BUCKETS: usize = 169;

/** The records of the holdings that the board allows, from the weakest. */
let holdings: usize = 0;
/** By first-round bucket: where its two ranks are in a vector, and one over its number of holdings. */
let firstRanks: usize = 0;
export let firstShares: usize = 0;
/** As `apart` in the last round, but only the pairs in which the second wins, and half of those that tie. */
export let beaten: usize = 0;
export function holdingsAddress(): usize {
  return holdings;
}

/** Takes the thread's room for boards. `examples` has the two cards of a holding in each first-round bucket. */
export function prepareStages(columns: usize, examples: usize): void {
  takeStages(columns);
  holdings = take(HOLDINGS * HOLDING_BYTES);
  const last = stageOf(ROUNDS - 1);
  beaten = take((last.bytes * last.bytes) / 4);
  prepareFirstRound(stageOf(0), examples);
}

function prepareFirstRound(stage: Stage, examples: usize): void {
  firstRanks = take(2 * FIRST_BUCKETS);
  firstShares = take(stage.bytes);
  clear(firstShares, stage.bytes);
  clear(stage.startRanges, stage.bytes);
  for (let bucket: usize = 0; bucket < FIRST_BUCKETS; bucket++) {
    const one = load<u8>(examples + 2 * bucket);
    const other = load<u8>(examples + 2 * bucket, 1);
    const count: f32 = one >> 2 === other >> 2 ? 6 : (one & 3) === (other & 3) ? 4 : 12;
    store<u8>(firstRanks + 2 * bucket, one & ~3);
    store<u8>(firstRanks + 2 * bucket, other & ~3, 1);
    store<f32>(firstShares + 4 * bucket, 1 / count);
    store<f32>(stage.startRanges + 4 * bucket, count / ALL_HOLDINGS);
  }
  rangeLeft(stage, stage.startRanges);
}

/** Takes in the holdings' records. Each argument is a round's class of boards, plus 256 times its group. */
export function layBoard(flop: i32, turn: i32, river: i32): void {
  const cells = take(4 * HOLDINGS);
  for (let holding = 0; holding < HOLDINGS; holding++) {
    store<u32>(cells + 4 * holding, 4 * bucketOf(holding, ROUNDS - 1));
  }
  for (let round = ROUNDS - 2; round >= 0; round--) findCells(stageOf(round), cells);
  const first = stageOf(0);
  clear(first.cellRanges, CELL_BYTES);
  for (let holding = 0; holding < HOLDINGS; holding++) {
    increase(first.cellRanges + field(cells, 4 * holding), 1 / f32(HOLDINGS));
  }
  release(cells);
  for (let round = 1; round < ROUNDS; round++) {
    const stage = stageOf(round);
    const board = round === 1 ? flop : round === 2 ? turn : river;
    stage.boardClass = board & 255;
    stage.boardGroup = board >> 8;
    findApart(stage);
  }
  findBeaten(stageOf(ROUNDS - 1));
}

export function bucketOf(holding: i32, round: i32): usize {
  return load<u8>(holdings + HOLDING_BYTES * holding + round);
}

export function cardOf(holding: i32, which: i32): usize {
  return load<u8>(holdings + HOLDING_BYTES * holding + which, ROUNDS);
}

export function placeOf(holding: i32): i32 {
  return load<u16>(holdings + HOLDING_BYTES * holding, ROUNDS + 2);
}

/** `cells` has each holding's cell in the next round, and is left with its cell in this one. */
function findCells(stage: Stage, cells: usize): void {
  // The cells that lead to one cell of the next round are kept in a chain.
  const heads = take(CELL_BYTES);
  const links = take(CELL_BYTES);
  memory.fill(heads, 255, CELL_BYTES);
  let end: usize = 0;
  for (let holding = 0; holding < HOLDINGS; holding++) {
    const next = field(cells, 4 * holding);
    const bucket = 4 * bucketOf(holding, stage.round);
    let cell = field(heads, next);
    while (i32(cell) >= 0 && field(stage.cellBuckets, cell) !== bucket) cell = field(links, cell);
    if (i32(cell) < 0) {
      cell = end;
      end += 4;
      store<u32>(stage.cellBuckets + cell, bucket);
      store<u32>(stage.nextCells + cell, next);
      store<u32>(links + cell, field(heads, next));
      store<u32>(heads + next, cell);
    }
    store<u32>(cells + 4 * holding, cell);
  }
  stage.cellBytes = end;
  release(heads);
}

function findApart(stage: Stage): void {
  const bytes = stage.bytes;
  const sizes = take((CARDS + 1) * bytes);
  const byCard = sizes + bytes;
  clear(sizes, (CARDS + 1) * bytes);
  for (let holding = 0; holding < HOLDINGS; holding++) {
    const bucket = 4 * bucketOf(holding, stage.round);
    increase(sizes + bucket, 1);
    increase(byCard + cardOf(holding, 0) * bytes + bucket, 1);
    increase(byCard + cardOf(holding, 1) * bytes + bucket, 1);
  }
  for (let bucket: usize = 0, row = stage.apart; bucket < bytes; bucket += 4, row += bytes) {
    const size = load<f32>(sizes + bucket);
    if (size === 0) {
      clear(row, bytes);
      continue;
    }
    copy(row, sizes, bytes);
    for (let counts = byCard; counts < byCard + CARDS * bytes; counts += bytes) {
      const count = load<f32>(counts + bucket);
      if (count > 0) addScaled(row, counts, -count / size, bytes);
    }
    // A holding shares both its cards with itself, and so was taken away twice.
    increase(row + bucket, 1);
    divide(row, row, sizes, bytes);
    // Rounding may leave a little less than 0.
    for (let at: usize = 0; at < bytes; at += 16) v128.store(row + at, f32x4.abs(v128.load(row + at)));
  }
  release(sizes);
}

function findBeaten(stage: Stage): void {
  const bytes = stage.bytes;
  copy(beaten, stage.apart, (bytes * bytes) / 4);
  for (let bucket: usize = 0, row = beaten; bucket < bytes; bucket += 4, row += bytes) {
    for (let weaker: usize = 0; weaker < bucket; weaker += 4) store<f32>(row + weaker, 0);
    store<f32>(row + bucket, load<f32>(row + bucket) / 2);
  }
}

/** Writes after a range, for each of the walker's buckets, how much of the range its cards leave possible. */
export function rangeLeft(stage: Stage, range: usize): void {
  const left = range + stage.bytes;
  if (stage.round > 0) {
    combineRows(left, stage.apart, range, stage.bytes);
    return;
  }
  // With no board, all suits are alike, so a card takes away a quarter of what has its rank.
  const byRank = take(64);
  clear(byRank, 64);
  let total: f32 = 0;
  for (let bucket: usize = 0; bucket < FIRST_BUCKETS; bucket++) {
    const part = load<f32>(range + 4 * bucket);
    total += part;
    increase(byRank + load<u8>(firstRanks + 2 * bucket), part);
    increase(byRank + load<u8>(firstRanks + 2 * bucket, 1), part);
  }
  multiply(left, range, firstShares, stage.bytes);
  for (let bucket: usize = 0; bucket < FIRST_BUCKETS; bucket++) {
    const taken =
      load<f32>(byRank + load<u8>(firstRanks + 2 * bucket)) +
      load<f32>(byRank + load<u8>(firstRanks + 2 * bucket, 1));
    increase(left + 4 * bucket, total - taken / 4);
  }
  release(byRank);
}
