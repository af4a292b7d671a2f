import type { Action } from "../../poker/betting.ts";

export function sameAction(a: Action, b: Action): boolean {
  return orderOf(a) === orderOf(b);
}

/** Each action once, in the order that trees and policies use: fold, call, then raises from the least. */
export function distinctActions(actions: readonly Action[]): Action[] {
  const byOrder = new Map(actions.map((action) => [orderOf(action), action]));
  return [...byOrder.values()].sort((a, b) => orderOf(a) - orderOf(b));
}

function orderOf(action: Action): number {
  if (action.type === "raise") return action.to ?? 1;
  return action.type === "fold" ? -1 : 0;
}
