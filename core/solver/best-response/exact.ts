import { makeCards } from "../../poker/cards.ts";
import { holdingsOf } from "../../poker/holdings.ts";
import { parseBetting } from "../../poker/notation/action.ts";
import { sameAction } from "../betting/action-order.ts";
import { everyAction } from "../exact/actions.ts";
import type { Tree } from "../exact/tree.ts";
import { listViews } from "../exact/views.ts";
import type { Policy, RangeChoices } from "../policy.ts";

/** A policy's probabilities, laid out as the exact solver's. */
export function tableOf(
  { game, decisions, tableLength }: Tree,
  policy: Pick<Policy, "rangeChoices">,
): Float64Array {
  const table = new Float64Array(tableLength);
  const views = game.boardCards.map((_, round) => listViews(game, round));
  const holdings = holdingsOf(game);
  for (const [text, { offset, values }] of decisions) {
    const betting = parseBetting(game, text);
    const legal = [...everyAction(game, betting)];
    const byBoard = new Map<string, RangeChoices>();
    for (const [view, { hole, board }] of views[betting.round].entries()) {
      const choices = byBoard.get(makeCards(board)) ?? policy.rangeChoices({ betting, board });
      byBoard.set(makeCards(board), choices);
      for (const [index, action] of choices.actions.entries()) {
        const row = legal.findIndex((other) => sameAction(other, action));
        table[offset + row * values.length + view] = choices.probabilities[index][holdings.indexOf(hole)];
      }
    }
  }
  return table;
}
