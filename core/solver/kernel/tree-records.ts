import { type BettingNode, type BettingTree, stakeOf } from "../betting/tree.ts";
import type { Kernel, MemoryPlan } from "./kernel.ts";
import * as record from "./records.ts";

const KINDS = { decision: record.DECISION, deal: record.DEAL, fold: record.FOLD, showdown: record.SHOWDOWN };

/** Where a betting tree lies in the kernel's memory, and how much room a walk of it needs. */
export interface TreePlan {
  readonly root: number;
  readonly mostActions: number;
  /** By round: the nodes of its largest subtree. */
  readonly mostNodes: readonly number[];
}

export function planTree(plan: MemoryPlan, tree: BettingTree): TreePlan {
  const mostNodes = tree.rounds.map(() => 0);
  let mostActions = 0;
  let count = 0;
  for (const nodes of subtreesOf(tree)) {
    mostNodes[nodes[0].round] = Math.max(mostNodes[nodes[0].round], nodes.length);
    for (const { actions } of nodes) mostActions = Math.max(mostActions, actions.length);
    count += nodes.length;
  }
  return { root: plan.take((count * record.NODE_BYTES) / 4), mostActions, mostNodes };
}

export function writeTree(kernel: Kernel, { root }: TreePlan, tree: BettingTree): void {
  const subtrees = subtreesOf(tree);
  const sizes = new Map(subtrees.map((nodes) => [nodes[0], nodes.length]));
  const addresses = new Map(subtrees.flat().map((node, index) => [node, root + index * record.NODE_BYTES]));
  for (const [node, address] of addresses) {
    const { betting, children } = node;
    kernel.set(address + record.NODE_KIND, KINDS[node.kind]);
    kernel.set(address + record.NODE_PLAYER, betting.actor ?? Number(betting.folded[1]));
    kernel.set(address + record.NODE_CHILD, addresses.get(children[0]) ?? 0);
    kernel.set(address + record.NODE_CHILDREN, children.length);
    kernel.set(address + record.NODE_ROW, regretRow(node));
    kernel.set(address + record.NODE_VALUE_ROW, 2 * node.openNodesBefore);
    kernel.set(address + record.NODE_SUBTREE, sizes.get(node) ?? 0);
    kernel.floats[(address + record.NODE_STAKE) / 4] = stakeOf(betting);
  }
}

/** The first of a decision's rows of regrets, in a board's table. */
export function regretRow(node: BettingNode): number {
  return 2 * node.actionsBefore;
}

/** The first of its rows of summed play. */
export function playRow(node: BettingNode): number {
  return regretRow(node) + node.actions.length;
}

/** The nodes of each single round's subtree, breadth first, so that a node's children lie together. */
export function subtreesOf(tree: BettingTree): BettingNode[][] {
  const subtrees = [[tree.root]];
  for (const nodes of subtrees) {
    for (const { kind, children } of nodes) {
      if (kind === "deal") subtrees.push([...children]);
      else nodes.push(...children);
    }
  }
  return subtrees;
}
