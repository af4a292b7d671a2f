import type { Decision, Tree } from "./tree.ts";
import { mixChildren, normalise, uniformTable, walkTree } from "./walk.ts";

/**
 * This is added to a player's reach when averaging. Without it, the average at a decision that the strategy never
 * reaches would come from the first, untrained iterations. With it, the average there is a best response.
 */
const MIN_REACH = 1e-5;

/**
 * Discounted counterfactual regret minimisation (Brown and Sandholm, 2019) with their recommended
 * α = 3/2, β = 0 and γ = 2, and alternating updates. It samples nothing, so a game always gives the same result.
 */
export class DiscountedCfr {
  iterations = 0;
  readonly #tree: Tree;
  readonly #current: Float64Array;
  readonly #regrets: Float64Array;
  readonly #played: Float64Array;

  constructor(tree: Tree) {
    this.#tree = tree;
    this.#current = uniformTable(tree);
    this.#regrets = new Float64Array(tree.tableLength);
    this.#played = new Float64Array(tree.tableLength);
  }

  iterate(): void {
    this.iterations++;
    for (let position = 0; position < this.#tree.game.players; position++) {
      walkTree(this.#tree, this.#current, position, this.#learn);
    }
  }

  /** The table of the average strategy, which is the one that converges. */
  average(): Float64Array {
    const table = new Float64Array(this.#tree.tableLength);
    for (const decision of this.#tree.decisions.values()) normalise(decision, this.#played, table);
    return table;
  }

  readonly #learn = (decision: Decision, reach: Float64Array): void => {
    const { values, children } = decision;
    const current = this.#current;
    const regrets = this.#regrets;
    const played = this.#played;
    const time = this.iterations;
    const kept = 1 - 1 / (time * Math.sqrt(time) + 1);
    mixChildren(decision, current);
    for (let action = 0, at = decision.offset; action < children.length; action++) {
      const outcome = children[action].values;
      for (let view = 0; view < values.length; view++, at++) {
        const regret = regrets[at] + outcome[view] - values[view];
        regrets[at] = regret * (regret > 0 ? kept : 0.5);
        played[at] += time * time * (reach[view] + MIN_REACH) * current[at];
      }
    }
    normalise(decision, regrets, current);
  };
}
