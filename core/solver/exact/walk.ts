import type { Reach } from "./payout.ts";
import type { Dealing, Decision, Node, Tree } from "./tree.ts";

/** Sets the values of a position's own decision from those of its children. `reach` is its own. */
type Choose = (decision: Decision, reach: Float64Array) => void;

/**
 * What a position wins a hand, in chips, when the others play by the table of probabilities. On the way it
 * leaves the position's counterfactual values in every node, children before parents.
 */
export function walkTree(tree: Tree, table: Float64Array, position: number, choose: Choose): number {
  const certain = new Float64Array(tree.root.values.length).fill(1);
  const reach = tree.game.blinds.map(() => certain);
  visit(tree.root, reach, { table, position, choose });
  return tree.root.values.reduce((sum, value) => sum + value, 0);
}

/** Values a decision as played by the table of probabilities. */
export function mixChildren({ values, offset, children }: Decision, table: Float64Array): void {
  values.fill(0);
  for (let action = 0, at = offset; action < children.length; action++) {
    const outcome = children[action].values;
    for (let view = 0; view < values.length; view++) values[view] += table[at++] * outcome[view];
  }
}

/**
 * Turns weights into probabilities, by information set. A negative weight counts as zero. If all are zero, the
 * actions are equally likely.
 */
export function normalise(decision: Decision, weights: Float64Array, table: Float64Array): void {
  const views = decision.values.length;
  const actions = decision.children.length;
  const end = decision.offset + actions * views;
  for (let first = decision.offset; first < decision.offset + views; first++) {
    let total = 0;
    for (let at = first; at < end; at += views) if (weights[at] > 0) total += weights[at];
    for (let at = first; at < end; at += views) {
      table[at] = total > 0 ? Math.max(weights[at], 0) / total : 1 / actions;
    }
  }
}

/** The table of the strategy that picks evenly among the legal actions. */
export function uniformTable(tree: Tree): Float64Array {
  const table = new Float64Array(tree.tableLength);
  for (const decision of tree.decisions.values()) normalise(decision, table, table);
  return table;
}

interface Walk {
  readonly table: Float64Array;
  readonly position: number;
  readonly choose: Choose;
}

function visit(node: Node, reach: Reach, walk: Walk): void {
  if (node.kind === "decision") visitDecision(node, reach, walk);
  else if (node.kind === "dealing") visitDealing(node, reach, walk);
  else node.payout(walk.position, reach, node.values);
}

function visitDecision(decision: Decision, reach: Reach, walk: Walk): void {
  const { actor, children, values, nextReach } = decision;
  const { table } = walk;
  const before = reach[actor];
  reach[actor] = nextReach;
  for (let action = 0, at = decision.offset; action < children.length; action++) {
    for (let view = 0; view < nextReach.length; view++) nextReach[view] = before[view] * table[at++];
    visit(children[action], reach, walk);
  }
  reach[actor] = before;
  if (actor === walk.position) {
    walk.choose(decision, before);
    return;
  }
  values.fill(0);
  for (const { values: outcome } of children) {
    for (let view = 0; view < values.length; view++) values[view] += outcome[view];
  }
}

function visitDealing({ child, parents, values, nextReach }: Dealing, reach: Reach, walk: Walk): void {
  for (let position = 0; position < reach.length; position++) {
    const before = reach[position];
    const after = nextReach[position];
    for (let view = 0; view < parents.length; view++) after[view] = before[parents[view]];
  }
  visit(child, nextReach, walk);
  const outcome = child.values;
  values.fill(0);
  for (let view = 0; view < parents.length; view++) values[parents[view]] += outcome[view];
}
