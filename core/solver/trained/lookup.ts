import type { Card } from "../../poker/cards.ts";
import { boardSize } from "../../poker/game.ts";
import { makeBetting } from "../../poker/notation/action.ts";
import { Recent } from "../../poker/recent.ts";
import type { BettingNode } from "../betting/tree.ts";
import { BoardSorter } from "../buckets/board-sorter.ts";
import type { PublicState } from "../policy.ts";
import { followBetting, type Line } from "./lines.ts";
import {
  playOffset,
  type TrainedStrategy,
  UNKNOWN_VALUE,
  unpackValue,
  valueClassesOf,
  valueOffset,
} from "./strategy.ts";

/** One decision's part of a strategy's table. Read it with `stepsOf`. */
export interface Play {
  /** By action but the last, and then by bucket. */
  readonly rows: Uint8Array;
  readonly buckets: number;
  /** How many steps make a probability of 1. */
  readonly steps: number;
}

/** The probability, in steps, that a bucket takes an action. The last action gets the steps that are left. */
export function stepsOf({ rows, buckets, steps }: Play, action: number, bucket: number): number {
  if (action * buckets < rows.length) return rows[action * buckets + bucket];
  let left = steps;
  for (let at = bucket; at < rows.length; at += buckets) left -= rows[at];
  return left;
}

const RECENT_BETTINGS = 256;

/** Reads a trained strategy's tables for real cards and real betting. */
export class Lookup {
  readonly strategy: TrainedStrategy;
  readonly boards: BoardSorter;
  readonly #lines = new Recent<readonly Line[]>(RECENT_BETTINGS);

  constructor(strategy: TrainedStrategy) {
    const tables = strategy.rounds.map(({ buckets }) => buckets);
    this.strategy = strategy;
    this.boards = new BoardSorter(strategy.game, { schemes: strategy.description.schemes, tables });
  }

  /** How a position reads the betting. */
  lines({ betting, board }: PublicState, position: number): readonly Line[] {
    const { game, tree } = this.strategy;
    let { round } = betting;
    while (round > 0 && board.length < boardSize(game, round)) round--;
    const key = `${position}${round}${makeBetting(game, betting)}`;
    return this.#lines.get(key, () => followBetting(game, tree.root, betting, round, position));
  }

  /** How a decision is played on a class of boards. */
  playAt(node: BettingNode, boardClass: number): Play {
    const { tree, rounds, description } = this.strategy;
    const { steps, play } = rounds[node.round];
    const scheme = description.schemes[node.round];
    const start = playOffset(tree, node.round, scheme, boardClass, node);
    const rows = play.subarray(start, start + (node.actions.length - 1) * scheme.buckets);
    return { rows, buckets: scheme.buckets, steps };
  }

  /** What an open node is worth to a position's holding, in stakes, or null if training never met it there. */
  value(node: BettingNode, board: readonly Card[], position: number, holding: number): number | null {
    const { tree, rounds, description } = this.strategy;
    const scheme = description.schemes[node.round];
    const boardClass = valueClassesOf(scheme) === 1 ? 0 : this.boards.classOf(node.round, board);
    const at =
      valueOffset(tree, scheme, boardClass, node, position) +
      2 * this.boards.bucketsOn(node.round, board)(holding);
    const bytes = rounds[node.round].values.subarray(at, at + 2);
    const packed = ((bytes[0] | (bytes[1] << 8)) << 16) >> 16;
    return packed === UNKNOWN_VALUE ? null : unpackValue(packed);
  }
}
