// How a policy plays all its holdings at one turn.
import { actionOf, rewindBetting } from "../../core/poker/betting.ts";
import { type Card, makeCards, RANKS, rankOf, suitOf } from "../../core/poker/cards.ts";
import { boardSize, type Game } from "../../core/poker/game.ts";
import { holdingsOf } from "../../core/poker/holdings.ts";
import { makeAction } from "../../core/poker/notation/action.ts";
import { sameAction } from "../../core/solver/betting/action-order.ts";
import { fullRange, rangeAfter, weightOf } from "../../core/solver/cards/range.ts";
import type { AskedPolicy, PublicState } from "../../core/solver/policy.ts";
import { makeTable } from "../results-report.ts";

export interface RangeRow {
  readonly hole: readonly Card[];
  /** The chance that the policy plays this holding as the betting has gone so far. */
  readonly weight: number;
  /** By action. */
  readonly probabilities: readonly number[];
}

export interface RangeAnswer {
  readonly actions: readonly string[];
  /** From the highest cards. */
  readonly rows: readonly RangeRow[];
  /** If not, the policy never plays this way, and every holding has a weight of 1. */
  readonly isReached: boolean;
}

export async function rangeAt(game: Game, policy: AskedPolicy, state: PublicState): Promise<RangeAnswer> {
  const { betting, board } = state;
  let range = fullRange(game, board);
  for (const [count, move] of betting.moves.entries()) {
    if (move.position !== betting.actor || weightOf(range) === 0) continue;
    const earlier = {
      betting: rewindBetting(game, betting, count),
      board: board.slice(0, boardSize(game, move.round)),
    };
    const { actions, probabilities } = await policy.rangeChoices(earlier, range);
    const taken = actions.findIndex((action) => sameAction(action, actionOf(game, move)));
    range = taken < 0 ? range.fill(0) : rangeAfter(range, probabilities[taken]);
  }
  const isReached = weightOf(range) > 0;
  if (!isReached) range = fullRange(game, board);
  const { actions, probabilities } = await policy.rangeChoices(state, range);
  const rows = holdingsOf(game).cards.flatMap((hole, holding) =>
    range[holding] > 0
      ? {
          hole: hole.toReversed(),
          weight: range[holding],
          probabilities: probabilities.map((column) => column[holding]),
        }
      : [],
  );
  return { actions: actions.map(makeAction), rows: rows.reverse(), isReached };
}

/** The share of these holdings' weight that takes one of some actions. */
export function shareOf(rows: readonly RangeRow[], actions: readonly number[]): number {
  const sumOf = (value: (row: RangeRow) => number): number =>
    rows.reduce((sum, row) => sum + row.weight * value(row), 0);
  return (
    sumOf(({ probabilities }) => actions.reduce((sum, at) => sum + probabilities[at], 0)) / sumOf(() => 1)
  );
}

/** Paragraphs. Two hole cards make a square of ranks for calls and one for raises. Other games get a row for each holding. */
export function chartOf(game: Game, { actions, rows, isReached }: RangeAnswer): string[] {
  const note = isReached ? [] : ["It never plays this way itself, so every holding counts alike."];
  if (game.holeCards !== 2) {
    const lines = rows.map(({ hole, probabilities }) => [
      makeCards(hole),
      ...probabilities.map((share) => `${(100 * share).toFixed(1)}%`),
    ]);
    return [makeTable([["Cards", ...actions], ...lines]), ...note];
  }
  const squares = Object.entries({ r: "Bets or raises", c: "Checks or calls" }).flatMap(([letter, title]) => {
    const columns = [...actions.keys()].filter((at) => actions[at].startsWith(letter));
    return columns.length === 0 ? [] : `${title}, in percent:\n${squareOf(game, rows, columns)}`;
  });
  return [
    ...squares,
    "Suited hands are above the diagonal. A dot is 0, and a gap is a hand that never comes here.",
    ...note,
  ];
}

function squareOf(game: Game, rows: readonly RangeRow[], actions: readonly number[]): string {
  const ranks = Array.from({ length: game.ranks }, (_, below) => 12 - below);
  const cells = Map.groupBy(rows, ({ hole: [high, low] }) =>
    (suitOf(high) === suitOf(low) ? [high, low] : [low, high]).map(rankOf).join(),
  );
  const cellAt = (down: number, across: number): string => {
    const holdings = cells.get(`${down},${across}`);
    return holdings === undefined ? "" : String(Math.round(100 * shareOf(holdings, actions)) || "·");
  };
  const line = (title: string, texts: readonly string[]): string =>
    (title + texts.map((text) => text.padStart(4)).join("")).trimEnd();
  return [
    line(
      " ",
      ranks.map((rank) => RANKS[rank]),
    ),
    ...ranks.map((down) =>
      line(
        RANKS[down],
        ranks.map((across) => cellAt(down, across)),
      ),
    ),
  ].join("\n");
}
