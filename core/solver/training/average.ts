// Turns the sums that training keeps into the tables of a strategy file.
import { CALL } from "../../poker/betting.ts";
import { type BettingNode, type BettingTree, stakeOf } from "../betting-tree.ts";
import { playRow, subtreesOf } from "../kernel/tree-records.ts";
import {
  packValue,
  playOffset,
  type TrainedRound,
  UNKNOWN_VALUE,
  valueClassesOf,
  valueOffset,
} from "../trained/strategy.ts";
import type { SharedRun } from "./memory.ts";

/** A large table is rounded more coarsely, which makes the file several times smaller. */
const LARGE_TABLE_BYTES = 1_000_000;
const FINE_STEPS = 255;
const COARSE_STEPS = 12;

export function averageRounds(run: SharedRun, tree: BettingTree): TrainedRound<Uint8Array>[] {
  const nodes = subtreesOf(tree).flat();
  return run.groups.schemes.map((scheme, round) => {
    const own = nodes.filter((node) => node.round === round);
    const play = new Uint8Array(playOffset(tree, round, scheme, scheme.classes));
    const steps = play.length > LARGE_TABLE_BYTES ? COARSE_STEPS : FINE_STEPS;
    const { table, tableWords, columns } = run.layout.rounds[round];
    for (let boardClass = 0; boardClass < scheme.classes; boardClass++) {
      const sums = new Float32Array(run.memory.buffer, table + 4 * boardClass * tableWords, tableWords);
      for (const node of own) {
        if (node.kind !== "decision") continue;
        const into = play.subarray(playOffset(tree, round, scheme, boardClass, node));
        roundPlay(node, sums.subarray(playRow(node) * columns), columns, into, scheme.buckets, steps);
      }
    }
    return { buckets: run.groups.tables[round], steps, play, values: averageValues(run, tree, round, own) };
  });
}

/**
 * Shares out the steps among a decision's actions, by largest remainder. A bucket that training never met here
 * plays as the one below it, and the lowest calls.
 */
function roundPlay(
  node: BettingNode,
  sums: Float32Array,
  columns: number,
  into: Uint8Array,
  buckets: number,
  steps: number,
): void {
  const shares = node.actions.map((action) => (action === CALL ? steps : 0));
  const remainders = shares.map(() => 0.5);
  for (let bucket = 0; bucket < buckets; bucket++) {
    let total = 0;
    for (let action = 0; action < shares.length; action++) total += sums[action * columns + bucket];
    if (total > 0) {
      let left = steps;
      for (let action = 0; action < shares.length; action++) {
        const exact = (steps * sums[action * columns + bucket]) / total;
        shares[action] = Math.floor(exact);
        remainders[action] = exact - shares[action];
        left -= shares[action];
      }
      for (; left > 0; left--) {
        let most = 0;
        for (let action = 1; action < shares.length; action++)
          if (remainders[action] > remainders[most]) most = action;
        shares[most]++;
        remainders[most] = -1;
      }
    }
    for (let action = 0; action < shares.length - 1; action++)
      into[action * buckets + bucket] = shares[action];
  }
}

function averageValues(
  run: SharedRun,
  tree: BettingTree,
  round: number,
  nodes: readonly BettingNode[],
): Uint8Array {
  const scheme = run.groups.schemes[round];
  const { values, weights, valueWords, columns } = run.layout.rounds[round];
  const floats = new Float32Array(run.memory.buffer);
  const classes = valueClassesOf(scheme);
  const packed = Buffer.alloc(4 * classes * tree.rounds[round].openNodes * scheme.buckets);
  for (let boardClass = 0; boardClass < classes; boardClass++) {
    for (const node of nodes.filter(({ children }) => children.length > 0)) {
      for (const position of [0, 1]) {
        const from = boardClass * valueWords + (2 * node.openNodesBefore + position) * columns;
        const into = valueOffset(tree, scheme, boardClass, node, position);
        for (let bucket = 0; bucket < scheme.buckets; bucket++) {
          const weight = floats[weights / 4 + from + bucket];
          const stakes = floats[values / 4 + from + bucket] / weight / Math.max(1, stakeOf(node.betting));
          packed.writeInt16LE(
            weight > 0 && Number.isFinite(stakes) ? packValue(stakes) : UNKNOWN_VALUE,
            into + 2 * bucket,
          );
        }
      }
    }
  }
  return packed;
}
