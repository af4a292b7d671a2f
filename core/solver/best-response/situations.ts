import type { Betting } from "../../poker/betting.ts";
import { parseBetting } from "../../poker/notation/action.ts";
import type { Decision, Tree } from "../exact/tree.ts";

/** A decision of the tree, with the betting that leads to it. */
export interface Turn {
  readonly decision: Decision;
  readonly betting: Betting;
}

/** An information set: a turn, and the place in `listViews` of the cards that its actor sees. */
export interface Situation extends Turn {
  readonly view: number;
}

export function listTurns({ game, decisions }: Tree): Turn[] {
  return Array.from(decisions, ([text, decision]) => ({ decision, betting: parseBetting(game, text) }));
}

/** Where a table keeps an action of a situation. What is kept once for a situation goes in its first action's slot. */
export function slotOf({ offset, values }: Decision, view: number, action = 0): number {
  return offset + action * values.length + view;
}

/** What a table holds for each action of a situation. */
export function readSituation(table: Float64Array, { decision, view }: Situation): number[] {
  return decision.children.map((_, action) => table[slotOf(decision, view, action)]);
}

export function writeSituation(table: Float64Array, { decision, view }: Situation, numbers: number[]): void {
  for (const [action, number] of numbers.entries()) table[slotOf(decision, view, action)] = number;
}
