// Turns the sums that training keeps into the tables of a strategy file.
import { CALL } from "../../poker/betting.ts";
import { type BettingNode, type BettingTree, stakeOf } from "../betting/tree.ts";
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
import { shareSteps } from "./steps.ts";

/** A large table is rounded more coarsely, which makes the file several times smaller. */
const LARGE_TABLE_BYTES = 1_000_000;
const FINE_STEPS = 255;
const COARSE_STEPS = 12;
/** In a large table, a bucket that comes to a decision this much less often than to its commonest keeps one action. */
const NEGLIGIBLE_SHARE = 0.002;

/** One class's summed play, in rows of so many columns. */
interface PlaySums {
  readonly sums: Float32Array;
  readonly columns: number;
}

export function averageRounds(run: SharedRun, tree: BettingTree): TrainedRound<Uint8Array>[] {
  const nodes = subtreesOf(tree).flat();
  return run.groups.schemes.map((scheme, round) => {
    const own = nodes.filter((node) => node.round === round);
    const decisions = own.filter(({ kind }) => kind === "decision");
    const play = new Uint8Array(playOffset(tree, round, scheme, scheme.classes));
    const large = play.length > LARGE_TABLE_BYTES;
    const steps = large ? COARSE_STEPS : FINE_STEPS;
    const { table, tableWords, columns } = run.layout.rounds[round];
    for (let boardClass = 0; boardClass < scheme.classes; boardClass++) {
      const played = {
        sums: new Float32Array(run.memory.buffer, table + 4 * boardClass * tableWords, tableWords),
        columns,
      };
      const negligible = new Float64Array(scheme.buckets);
      for (const node of large ? decisions : []) {
        for (let bucket = 0; bucket < scheme.buckets; bucket++) {
          negligible[bucket] = Math.max(negligible[bucket], NEGLIGIBLE_SHARE * totalOf(played, node, bucket));
        }
      }
      for (const node of decisions) {
        roundPlay(
          played,
          node,
          negligible,
          steps,
          play.subarray(playOffset(tree, round, scheme, boardClass, node)),
        );
      }
    }
    return { buckets: run.groups.tables[round], steps, play, values: averageValues(run, tree, round, own) };
  });
}

function totalOf({ sums, columns }: PlaySums, node: BettingNode, bucket: number): number {
  let total = 0;
  for (
    let action = 0, at = playRow(node) * columns + bucket;
    action < node.actions.length;
    action++, at += columns
  )
    total += sums[at];
  return total;
}

/**
 * Shares out the steps among a decision's actions, by largest remainder. A bucket that training never met here
 * plays as the one below it, and the lowest calls. `negligible` is by bucket.
 */
function roundPlay(
  played: PlaySums,
  node: BettingNode,
  negligible: Float64Array,
  steps: number,
  into: Uint8Array,
): void {
  const { sums, columns } = played;
  const buckets = negligible.length;
  const shares = node.actions.map((action) => (action === CALL ? steps : 0));
  for (let bucket = 0; bucket < buckets; bucket++) {
    const total = totalOf(played, node, bucket);
    if (total > 0) {
      const parts = total < negligible[bucket] ? 1 : steps;
      for (let action = 0; action < shares.length; action++)
        shares[action] = sums[(playRow(node) + action) * columns + bucket] / total;
      shareSteps(shares, parts);
      for (let action = 0; action < shares.length; action++) shares[action] *= steps / parts;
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
