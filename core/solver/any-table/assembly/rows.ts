// What is learnt, which all threads share. A row belongs to one key, and has three tables by action and bucket:
// regrets, summed play and summed values. A decision uses the row of its finest key that has one. A finer key
// gets a row of its own, which starts as a copy, once it has been met often enough.
import { keys } from "./room";
import { increase, scale } from "./vectors";

/**
 * A place in the index has the key; where its row starts, plus its number of actions and 8 times its round; and how
 * much the row has been met.
 */
const PLACE_BYTES = 16;
const ROW = 8;
const SHAPE_BITS = 63;
const MEETINGS = 12;
/** The ledger: a lock, and the bytes and the places that rows have taken. */
const USED_BYTES = 4;
const USED_PLACES = 8;
/** Finer keys leave this part of the room for the coarsest, which have nothing to fall back on. */
const RESERVE: f32 = 0.02;
/**
 * A new row keeps the regrets of the row that it comes from, but at most this part of them, and at most as much as
 * its own meetings would give it this many times over. A rare key could not outweigh more, however wrong they were.
 */
const MOST_KEPT: f32 = 0.5;
const KEPT_MEETINGS: f32 = 3;
/** It keeps far less of the sums, which are needed only for buckets that it never meets. */
const KEPT_SUMS: f32 = 0.02;

let ledger: usize = 0;
let index: usize = 0;
let places: u32 = 0;
/** How much each key without a row has been met, by its hash. Keys that collide only get their rows sooner. */
let tallies: usize = 0;
let tallyCount: u32 = 0;
let rows: usize = 0;
let rowBytes: u32 = 0;

/** Which of the keys the last row found belongs to, and its place. */
export let foundLevel = 0;
let foundPlace: usize = 0;

/** Both counts are powers of 2. */
export function setRows(
  ledgerAddress: usize,
  indexAddress: usize,
  placeCount: u32,
  talliesAddress: usize,
  countOfTallies: u32,
  rowsAddress: usize,
  bytes: u32,
): void {
  ledger = ledgerAddress;
  index = indexAddress;
  places = placeCount;
  tallies = talliesAddress;
  tallyCount = countOfTallies;
  rows = rowsAddress;
  rowBytes = bytes;
}

/** The row of the decision that was last summarised. */
export function findRow(levels: i32, round: i32, actions: i32, bytes: usize): usize {
  // A key has a row only if the coarser ones do. Those are met more often, and so are likelier to be in the cache.
  let level = 0;
  for (; level < levels; level++) {
    const key = load<u64>(keys + 8 * level);
    const place = placeOf(key);
    if (atomic.load<u64>(place) !== key) break;
    foundPlace = place;
  }
  if (level === 0) foundPlace = addRow(load<u64>(keys), actions + 8 * round, bytes, 0);
  foundLevel = max(0, level - 1);
  return rowAt(foundPlace);
}

/** Counts a meeting with the row just found and with the next finer key, and gives that key a row at `enough`. */
export function meetFinerKey(bytes: usize, amount: f32, enough: f32): void {
  const key = load<u64>(keys + 8 * (foundLevel + 1));
  const tally = tallies + 4 * (hashOf(key) & (tallyCount - 1));
  increase(foundPlace + MEETINGS, amount);
  increase(tally, amount);
  if (load<f32>(tally) < enough) return;
  store<f32>(tally, 0);
  const used = max(
    f32(load<u32>(ledger, USED_BYTES)) / f32(rowBytes),
    f32(load<u32>(ledger, USED_PLACES)) / f32(places / 2),
  );
  const kept = min(MOST_KEPT, (KEPT_MEETINGS * enough) / load<f32>(foundPlace, MEETINGS));
  if (used < 1 - RESERVE) addRow(key, load<u32>(foundPlace, ROW) & SHAPE_BITS, bytes, kept);
}

/** Gives the key's place. `kept` is the part that the new row takes over from the row just found. */
function addRow(key: u64, shape: u32, bytes: usize, kept: f32): usize {
  while (atomic.cmpxchg<i32>(ledger, 0, 1) !== 0) {}
  const place = placeOf(key);
  if (load<u64>(place) !== key) {
    const table = bytes * (shape & 7);
    const start = load<u32>(ledger, USED_BYTES);
    store<u32>(ledger, start + 3 * table, USED_BYTES);
    store<u32>(ledger, load<u32>(ledger, USED_PLACES) + 1, USED_PLACES);
    store<u32>(place, start + shape, ROW);
    if (kept > 0) {
      scale(rowAt(place), rowAt(foundPlace), kept, table);
      scale(rowAt(place) + table, rowAt(foundPlace) + table, kept * KEPT_SUMS, 2 * table);
      store<f32>(place, kept * load<f32>(foundPlace, MEETINGS), MEETINGS);
    }
    // The key comes last, since other threads read the index without the lock.
    atomic.store<u64>(place, key);
  }
  atomic.store<i32>(ledger, 0);
  return place;
}

function rowAt(place: usize): usize {
  return rows + (load<u32>(place, ROW) & ~SHAPE_BITS);
}

/** The key's place in the index, or else the empty one that it would take. */
function placeOf(key: u64): usize {
  let at = hashOf(key) & (places - 1);
  for (let found = load<u64>(index + PLACE_BYTES * at); found !== key && found !== 0;) {
    at = (at + 1) & (places - 1);
    found = load<u64>(index + PLACE_BYTES * at);
  }
  return index + PLACE_BYTES * at;
}

function hashOf(key: u64): u32 {
  const golden = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;
  const once = key * golden;
  return u32(((once ^ (once >> 32)) * golden) >> 32);
}
