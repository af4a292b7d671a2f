import { takeBestChild } from "../exact/best-response.ts";
import type { Tree } from "../exact/tree.ts";
import { mixChildren, normalise, walkTree } from "../exact/walk.ts";

/** A table in which each position plays its best response to the others' part of this one. Ties are mixed evenly. */
export function bestResponses(tree: Tree, table: Float64Array): Float64Array {
  const responses = new Float64Array(tree.tableLength);
  for (let position = 0; position < tree.game.players; position++) {
    walkTree(tree, table, position, (decision) => {
      takeBestChild(decision);
      const { values, children } = decision;
      let at = decision.offset;
      for (const { values: outcome } of children) {
        for (let view = 0; view < values.length; view++)
          responses[at++] = Number(outcome[view] === values[view]);
      }
      normalise(decision, responses, responses);
    });
  }
  return responses;
}

/** The chips a hand that one player wins by `responses` while the others play by `table`, averaged over positions. */
export function valueAgainst(tree: Tree, responses: Float64Array, table: Float64Array): number {
  let total = 0;
  for (let position = 0; position < tree.game.players; position++) {
    total += walkTree(tree, table, position, (decision) => mixChildren(decision, responses));
  }
  return total / tree.game.players;
}
