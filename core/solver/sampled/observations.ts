import type { Action } from "../../poker/betting.ts";
import type { Hand } from "../../poker/hand.ts";
import { makeBetting } from "../../poker/notation/action.ts";
import { slotOf } from "../best-response/situations.ts";
import { sameAction } from "../betting/action-order.ts";
import { everyAction } from "../exact/actions.ts";
import type { Tree } from "../exact/tree.ts";
import { viewIndex } from "../exact/views.ts";
import { normalise } from "../exact/walk.ts";

/** What an agent was seen to do. Both arrays are laid out as the exact solver's tables. */
export interface Sample {
  /** By action: how often it was taken. */
  readonly counts: Float64Array;
  /** By situation: how often the agent was in it. */
  readonly visits: Float64Array;
}

/** An agent's actions in one game: all together, and in two halves that take each situation's visits in turn. */
export class Observations {
  readonly tree: Tree;
  readonly whole: Sample;
  readonly halves: readonly [Sample, Sample];

  constructor(tree: Tree) {
    const empty = (): Sample => ({
      counts: new Float64Array(tree.tableLength),
      visits: new Float64Array(tree.tableLength),
    });
    this.tree = tree;
    this.whole = empty();
    this.halves = [empty(), empty()];
  }

  /** Counts a legal action that the player to act is about to take. */
  add({ betting, hole, board }: Hand, action: Action): void {
    const { game, decisions } = this.tree;
    const decision = decisions.get(makeBetting(game, betting));
    if (decision === undefined) throw new Error("Nobody is to act in this hand.");
    const view = viewIndex(game, betting.round, { hole: hole[decision.actor], board });
    const taken = [...everyAction(game, betting)].findIndex((legal) => sameAction(legal, action));
    const situation = slotOf(decision, view);
    for (const { counts, visits } of [this.whole, this.halves[this.whole.visits[situation] % 2]]) {
      counts[slotOf(decision, view, taken)]++;
      visits[situation]++;
    }
  }
}

/** The policy that a sample suggests: each action's share of the visits, and equal shares where there were none. */
export function frequenciesOf(tree: Tree, { counts }: Sample): Float64Array {
  const table = new Float64Array(tree.tableLength);
  for (const decision of tree.decisions.values()) normalise(decision, counts, table);
  return table;
}
