import { tableOf } from "../../core/solver/best-response/exact.ts";
import { assess } from "../../core/solver/exact/best-response.ts";
import { buildTree } from "../../core/solver/exact/tree.ts";

/** Exactly how good a policy is. Throws for a game that is too large to solve. */
export function assessPolicy(game, policy) {
  const tree = buildTree(game);
  return assess(tree, tableOf(tree, policy));
}
