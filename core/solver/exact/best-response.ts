import type { Decision, Tree } from "./tree.ts";
import { mixChildren, walkTree } from "./walk.ts";

/** How good a strategy is, exactly, in chips a hand. */
export interface Assessment {
  /** By position: the expected payoff when everyone plays the strategy. */
  readonly values: readonly number[];
  /** The sum over positions of what each would gain by changing alone to a best response. */
  readonly nashConv: number;
  /** NashConv over the number of players. With two, it is what a perfect opponent wins. */
  readonly exploitability: number;
}

export function assess(tree: Tree, table: Float64Array): Assessment {
  const values: number[] = [];
  let nashConv = 0;
  for (let position = 0; position < tree.game.players; position++) {
    const value = walkTree(tree, table, position, (decision) => mixChildren(decision, table));
    values.push(value);
    // Rounding can leave the gain a hair below zero.
    nashConv += Math.max(0, walkTree(tree, table, position, takeBestChild) - value);
  }
  return { values, nashConv, exploitability: nashConv / tree.game.players };
}

/** Values a decision as played by a best response. */
export function takeBestChild({ values, children }: Decision): void {
  values.fill(Number.NEGATIVE_INFINITY);
  for (const { values: outcome } of children) {
    for (let view = 0; view < values.length; view++) values[view] = Math.max(values[view], outcome[view]);
  }
}
