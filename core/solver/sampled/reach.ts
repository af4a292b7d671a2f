import { slotOf } from "../best-response/situations.ts";
import type { Node, Tree } from "../exact/tree.ts";
import { walkTree } from "../exact/walk.ts";

/** By situation: the chance that the actor's own earlier actions lead there, if the cards and the others' do. */
export function ownReach(tree: Tree, table: Float64Array): Float64Array {
  const reaches = new Float64Array(tree.tableLength);
  for (let position = 0; position < tree.game.players; position++) {
    walkTree(tree, table, position, ({ offset }, reach) => reaches.set(reach, offset));
  }
  return reaches;
}

/** How many situations the table can lead to, and how many of those were visited. */
export function countSituations(
  tree: Tree,
  table: Float64Array,
  visits: Float64Array,
): { reachable: number; visited: number } {
  return {
    reachable: ownReach(tree, table).filter((reach) => reach > 0).length,
    visited: visits.filter((count) => count > 0).length,
  };
}

/** The share of its hands in which opponents who saw its cards could lead a position to a situation never visited. */
export function unvisitedShare(
  tree: Tree,
  table: Float64Array,
  visits: Float64Array,
  position: number,
): number {
  function sharesAt(node: Node): Float64Array {
    const shares = new Float64Array(node.values.length);
    if (node.kind === "dealing") {
      const later = sharesAt(node.child);
      for (const [view, parent] of node.parents.entries())
        shares[parent] += (later[view] * shares.length) / later.length;
    } else if (node.kind === "decision") {
      for (const [action, child] of node.children.entries()) {
        const later = sharesAt(child);
        for (let view = 0; view < shares.length; view++) {
          if (node.actor !== position) shares[view] = Math.max(shares[view], later[view]);
          else if (visits[slotOf(node, view)] === 0) shares[view] = 1;
          else shares[view] += table[slotOf(node, view, action)] * later[view];
        }
      }
    }
    return shares;
  }

  const shares = sharesAt(tree.root);
  return shares.reduce((sum, share) => sum + share, 0) / shares.length;
}
