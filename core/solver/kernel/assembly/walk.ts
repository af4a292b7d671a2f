import {
  BOARD_BYTES,
  BOARD_CHANCE,
  BOARD_COLUMNS,
  BOARD_MASK,
  BOARD_NEXT,
  BOARD_NEXT_COUNT,
  BOARD_PARENTS,
  BOARD_REACHES,
  BOARD_RUNS,
  BOARD_SLOTS,
  BOARD_VALUES,
  BOARD_VECTORS,
  DEAL,
  DECISION,
  FOLD,
  LEARN,
  NODE_BYTES,
  NODE_CHILD,
  NODE_CHILDREN,
  NODE_KIND,
  NODE_PLAYER,
  NODE_STAKE,
  NODE_SUBTREE,
  NODE_VALUE_ROW,
  RESPOND,
  SHOWDOWN,
  WEIGH,
} from "../records";
import { addBucketSums } from "./buckets";
import { mixValues, shareOfPlay, splitReach } from "./decisions";
import { pay, payWaiting } from "./payoffs";
import { skipsRounds, visitWeight } from "./settings";
import { add, clear, copy, field, sumOf, takeGreater } from "./vectors";

/**
 * Walks one round's subtree, and the rounds below it, for one position. The board's first vector holds the
 * opponent's reach, and is left holding the walker's counterfactual values. Each node has one vector, which holds
 * reach on the way down and values on the way up.
 */
export function walk(root: usize, board: usize, walker: usize, mode: i32): void {
  store<f32>(ownChanceCell(root, board, root), 1);
  walkRound(root, board, walker, mode);
}

function walkRound(root: usize, board: usize, walker: usize, mode: i32): void {
  spreadReach(root, board, walker, mode);
  payFinished(root, board, walker, mode, FOLD);
  payFinished(root, board, walker, mode, SHOWDOWN);
  gatherValues(root, board, walker, mode);
}

function spreadReach(root: usize, board: usize, walker: usize, mode: i32): void {
  const maySkip = skipsRounds() && field(board, BOARD_NEXT_COUNT) > 0;
  store<u32>(reachCell(root, board, root), u32(vectorOf(root, board, root)));
  for (let node = root, end = endOf(root); node < end; node += NODE_BYTES) {
    if (field(node, NODE_KIND) !== DECISION) continue;
    const reach = field(reachCell(root, board, node), 0);
    const ownChance = load<f32>(ownChanceCell(root, board, node));
    const first = field(node, NODE_CHILD);
    const own = field(node, NODE_PLAYER) === walker;
    if (!own) splitReach(node, board, reach, vectorOf(root, board, first), mode === LEARN);
    for (let action: usize = 0; action < field(node, NODE_CHILDREN); action++) {
      const child = first + action * NODE_BYTES;
      const share: f32 = own && maySkip ? shareOfPlay(node, board, action) : 1;
      store<u32>(reachCell(root, board, child), u32(own ? reach : vectorOf(root, board, child)));
      store<f32>(ownChanceCell(root, board, child), ownChance * share);
    }
  }
}

function payFinished(root: usize, board: usize, walker: usize, mode: i32, kind: usize): void {
  const showdown = kind === SHOWDOWN && mode !== WEIGH;
  for (let node = root, end = endOf(root); node < end; node += NODE_BYTES) {
    if (field(node, NODE_KIND) !== kind) continue;
    const sign: f32 = kind === FOLD && field(node, NODE_PLAYER) === walker ? -1 : 1;
    const stake: f32 = mode === WEIGH ? 1 : sign * load<f32>(node + NODE_STAKE);
    pay(board, field(reachCell(root, board, node), 0), vectorOf(root, board, node), stake, showdown);
  }
  payWaiting(board, showdown);
}

function gatherValues(root: usize, board: usize, walker: usize, mode: i32): void {
  const bytes = field(board, BOARD_SLOTS) * 4;
  for (let node = endOf(root); node > root;) {
    node -= NODE_BYTES;
    const kind = field(node, NODE_KIND);
    if (kind !== DEAL && kind !== DECISION) continue;
    const values = vectorOf(root, board, node);
    if (kind === DEAL) deal(root, node, board, walker, mode);
    else combineChildren(node, board, values, vectorOf(root, board, field(node, NODE_CHILD)), walker, mode);
    if (field(board, BOARD_VALUES) === 0) continue;
    const row = (field(node, NODE_VALUE_ROW) + walker) * field(board, BOARD_COLUMNS) * 4;
    addBucketSums(field(board, BOARD_VALUES) + row, values, field(board, BOARD_RUNS), bytes);
  }
}

function combineChildren(
  node: usize,
  board: usize,
  values: usize,
  children: usize,
  walker: usize,
  mode: i32,
): void {
  const own = field(node, NODE_PLAYER) === walker;
  if (own && mode !== RESPOND) {
    mixValues(node, board, values, children, mode === LEARN);
    return;
  }
  const bytes = field(board, BOARD_SLOTS) * 4;
  const actions = field(node, NODE_CHILDREN);
  if (own || actions === 1) copy(values, children, bytes);
  for (let action: usize = 1; action < actions; action++) {
    if (own) takeGreater(values, children + action * bytes, bytes);
    else add(values, action === 1 ? children : values, children + action * bytes, bytes);
  }
}

/** Walks the next round on each board that follows. */
function deal(root: usize, node: usize, board: usize, walker: usize, mode: i32): void {
  const slots = field(board, BOARD_SLOTS);
  const reach = field(reachCell(root, board, node), 0);
  const ownChance = load<f32>(ownChanceCell(root, board, node));
  const weight = visitWeight(sumOf(reach, slots * 4) / f32(slots), ownChance, load<f32>(node + NODE_STAKE));
  const nextRoot = field(node, NODE_CHILD);
  // One vector more than the subtree has nodes is kept for this sum, before the first.
  const sum = field(board, BOARD_VECTORS) - slots * 4;
  clear(sum, slots * 4);
  const first = field(board, BOARD_NEXT);
  const end = weight === 0 ? first : first + field(board, BOARD_NEXT_COUNT) * BOARD_BYTES;
  for (let next = first; next < end; next += BOARD_BYTES) {
    const vector = field(next, BOARD_VECTORS);
    const parents = field(next, BOARD_PARENTS);
    const mask = field(next, BOARD_MASK);
    const bytes = field(next, BOARD_SLOTS) * 4;
    const scale = f32x4.splat(weight * load<f32>(next + BOARD_CHANCE));
    for (let at: usize = 0; at < bytes; at += 16) {
      let lanes = v128.load32_zero(reach + field(parents, at) * 4);
      lanes = v128.load32_lane(reach + field(parents, at + 4) * 4, lanes, 1);
      lanes = v128.load32_lane(reach + field(parents, at + 8) * 4, lanes, 2);
      lanes = v128.load32_lane(reach + field(parents, at + 12) * 4, lanes, 3);
      v128.store(vector + at, f32x4.mul(f32x4.mul(lanes, scale), v128.load(mask + at)));
    }
    store<f32>(ownChanceCell(nextRoot, next, nextRoot), ownChance);
    walkRound(nextRoot, next, walker, mode);
    for (let at: usize = 0; at < bytes; at += 4) {
      const cell = sum + field(parents, at) * 4;
      store<f32>(cell, load<f32>(cell) + load<f32>(vector + at));
    }
  }
  copy(vectorOf(root, board, node), sum, slots * 4);
}

function endOf(root: usize): usize {
  return root + field(root, NODE_SUBTREE) * NODE_BYTES;
}

function vectorOf(root: usize, board: usize, node: usize): usize {
  return field(board, BOARD_VECTORS) + ((node - root) / NODE_BYTES) * field(board, BOARD_SLOTS) * 4;
}

/** Where the address of a node's reach is kept. After the walker's own action, it is the parent's reach. */
function reachCell(root: usize, board: usize, node: usize): usize {
  return field(board, BOARD_REACHES) + ((node - root) / NODE_BYTES) * 8;
}

function ownChanceCell(root: usize, board: usize, node: usize): usize {
  return reachCell(root, board, node) + 4;
}
