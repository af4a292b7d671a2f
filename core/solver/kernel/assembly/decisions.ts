// One decision's part in a walk. Its children's vectors lie together, from the address `children`.
import {
  BOARD_AVERAGES,
  BOARD_COLUMNS,
  BOARD_RUNS,
  BOARD_SLOTS,
  BOARD_TABLE,
  NODE_CHILDREN,
  NODE_ROW,
} from "../records";
import { addBucketProducts, addBucketSums, multiplyByBucket } from "./buckets";
import {
  bucketSums,
  keepNegative,
  keepPositive,
  playWeight,
  regretWeight,
  strategyRows,
  tremble,
} from "./settings";
import { addProducts, clear, field, sumOf } from "./vectors";

/** At the opponent's decision: shares their reach among the children and, when learning, sums their play. */
export function splitReach(node: usize, board: usize, reach: usize, children: usize, learning: bool): void {
  const actions = field(node, NODE_CHILDREN);
  const row = field(board, BOARD_COLUMNS) * 4;
  const bytes = field(board, BOARD_SLOTS) * 4;
  const runs = field(board, BOARD_RUNS);
  const regrets = field(board, BOARD_TABLE) + field(node, NODE_ROW) * row;
  const played = regrets + actions * row;
  normalise(learning ? regrets : played, actions, row);
  if (learning && field(board, BOARD_AVERAGES) !== 0) {
    if (runs !== 0) {
      clear(bucketSums, row);
      addBucketSums(bucketSums, reach, runs, bytes);
    }
    for (let at: usize = 0; at < actions * row; at += row) {
      addProducts(played + at, strategyRows + at, runs !== 0 ? bucketSums : reach, playWeight, row);
    }
  }
  if (tremble > 0) addTremble(actions, row);
  for (let action: usize = 0; action < actions; action++) {
    const into = children + action * bytes;
    const strategy = strategyRows + action * row;
    if (runs !== 0) multiplyByBucket(into, reach, strategy, runs, bytes);
    else multiply(into, reach, strategy, bytes);
  }
}

/** At the walker's decision: mixes the children's values by its strategy and, when learning, adds its regrets. */
export function mixValues(node: usize, board: usize, values: usize, children: usize, learning: bool): void {
  const actions = field(node, NODE_CHILDREN);
  const row = field(board, BOARD_COLUMNS) * 4;
  const bytes = field(board, BOARD_SLOTS) * 4;
  const runs = field(board, BOARD_RUNS);
  const regrets = field(board, BOARD_TABLE) + field(node, NODE_ROW) * row;
  normalise(learning ? regrets : regrets + actions * row, actions, row);
  if (runs === 0) {
    mixColumns(values, regrets, children, actions, row, learning);
    return;
  }
  clear(values, bytes);
  clear(bucketSums, actions * row);
  for (let action: usize = 0; action < actions; action++) {
    const at = action * row;
    addBucketProducts(values, bucketSums + at, children + action * bytes, strategyRows + at, runs, bytes);
  }
  if (learning) mixColumns(bucketSums, regrets, bucketSums, actions, row, true);
}

/** How much of the play summed so far at a decision, by all holdings, went to one action. */
export function shareOfPlay(node: usize, board: usize, action: usize): f32 {
  const actions = field(node, NODE_CHILDREN);
  const row = field(board, BOARD_COLUMNS) * 4;
  const played = field(board, BOARD_TABLE) + (field(node, NODE_ROW) + actions) * row;
  const total = sumOf(played, actions * row);
  return total > 0 ? sumOf(played + action * row, row) / total : 1 / f32(actions);
}

/** Mixes rows of outcomes, one for each action, and adds to each action's regret what it gains on the mix. */
function mixColumns(
  into: usize,
  regrets: usize,
  outcomes: usize,
  actions: usize,
  row: usize,
  learning: bool,
): void {
  const strategy = strategyRows;
  const end = actions * row;
  const zero = f32x4.splat(0);
  const positive = f32x4.splat(keepPositive);
  const negative = f32x4.splat(keepNegative);
  const weight = f32x4.splat(regretWeight);
  for (let column: usize = 0; column < row; column += 16) {
    let mixed = zero;
    for (let at = column; at < end; at += row) {
      mixed = f32x4.add(mixed, f32x4.mul(v128.load(strategy + at), v128.load(outcomes + at)));
    }
    if (learning) {
      for (let at = column; at < end; at += row) {
        const old = v128.load(regrets + at);
        const kept = f32x4.mul(old, v128.bitselect(positive, negative, f32x4.gt(old, zero)));
        v128.store(
          regrets + at,
          f32x4.add(kept, f32x4.mul(f32x4.sub(v128.load(outcomes + at), mixed), weight)),
        );
      }
    }
    v128.store(into + column, mixed);
  }
}

/**
 * Turns rows of weights into `strategyRows`. A negative weight counts as zero. If all are zero, the actions are
 * equally likely.
 */
function normalise(weights: usize, actions: usize, row: usize): void {
  const strategy = strategyRows;
  const end = actions * row;
  const least = f32x4.splat(1e-20);
  for (let column: usize = 0; column < row; column += 16) {
    let total = f32x4.splat(0);
    // Each weight is read once, since another thread may change it meanwhile.
    for (let at = column; at < end; at += row) {
      const weight = f32x4.pmax(least, v128.load(weights + at));
      v128.store(strategy + at, weight);
      total = f32x4.add(total, weight);
    }
    const scale = f32x4.div(f32x4.splat(1), total);
    for (let at = column; at < end; at += row) {
      const share = f32x4.mul(v128.load(strategy + at), scale);
      // Tiny shares become zero. Their products would be subnormal floats, which are very slow.
      v128.store(strategy + at, v128.and(share, f32x4.gt(share, f32x4.splat(1e-6))));
    }
  }
}

function addTremble(actions: usize, row: usize): void {
  const steady = f32x4.splat(1 - tremble);
  const stray = f32x4.splat(tremble / f32(actions));
  for (let at = strategyRows, end = at + actions * row; at < end; at += 16) {
    v128.store(at, f32x4.add(f32x4.mul(v128.load(at), steady), stray));
  }
}

function multiply(into: usize, left: usize, right: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(into + at, f32x4.mul(v128.load(left + at), v128.load(right + at)));
  }
}
