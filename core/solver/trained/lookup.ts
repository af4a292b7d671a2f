import { type Card, makeCards } from "../../poker/cards.ts";
import { boardSize } from "../../poker/game.ts";
import { makeBetting } from "../../poker/notation/action.ts";
import type { BettingNode } from "../betting-tree.ts";
import { type Bucketer, bucketersOf } from "../buckets/bucketer.ts";
import type { PublicState } from "../policy.ts";
import { Recent } from "../recent.ts";
import { followBetting, type Line } from "./lines.ts";
import {
  playOffset,
  type TrainedStrategy,
  UNKNOWN_VALUE,
  unpackValue,
  valueClassesOf,
  valueOffset,
} from "./strategy.ts";

/** By holding: a number from a strategy's tables. */
export type ByHolding = (holding: number) => number;

const RECENT_BOARDS = 256;
const RECENT_BETTINGS = 256;

/** Reads a trained strategy's tables for real cards and real betting. */
export class Lookup {
  readonly strategy: TrainedStrategy;
  readonly #bucketers: readonly Bucketer[];
  readonly #buckets = new Recent<ByHolding>(RECENT_BOARDS);
  readonly #classes = new Recent<number>(RECENT_BOARDS);
  readonly #lines = new Recent<readonly Line[]>(RECENT_BETTINGS);

  constructor(strategy: TrainedStrategy) {
    const tables = strategy.rounds.map(({ buckets }) => buckets);
    this.strategy = strategy;
    this.#bucketers = bucketersOf(strategy.game, { schemes: strategy.description.schemes, tables });
  }

  /** How a position reads the betting. */
  lines({ betting, board }: PublicState, position: number): readonly Line[] {
    const { game, tree } = this.strategy;
    let { round } = betting;
    while (round > 0 && board.length < boardSize(game, round)) round--;
    const key = `${position}${round}${makeBetting(game, betting)}`;
    return this.#lines.get(key, () => followBetting(game, tree.root, betting, round, position));
  }

  /** By action of a decision: its probability. The board may have later rounds' cards too. */
  probabilities(node: BettingNode, board: readonly Card[]): ByHolding[] {
    const { tree, rounds, description } = this.strategy;
    const { steps, play } = rounds[node.round];
    const scheme = description.schemes[node.round];
    const { buckets } = scheme;
    const last = node.actions.length - 1;
    const start = playOffset(tree, node.round, scheme, this.#classOf(node.round, board), node);
    const rows = play.subarray(start, start + last * buckets);
    const bucketOf = this.#bucketsOn(node.round, board);
    return node.actions.map((_, action) => (holding) => {
      const bucket = bucketOf(holding);
      if (action < last) return rows[action * buckets + bucket] / steps;
      let left = steps;
      for (let at = bucket; at < rows.length; at += buckets) left -= rows[at];
      return left / steps;
    });
  }

  /** What an open node is worth to a position's holding, in stakes, or null if training never met it there. */
  value(node: BettingNode, board: readonly Card[], position: number, holding: number): number | null {
    const { tree, rounds, description } = this.strategy;
    const scheme = description.schemes[node.round];
    const boardClass = valueClassesOf(scheme) === 1 ? 0 : this.#classOf(node.round, board);
    const at =
      valueOffset(tree, scheme, boardClass, node, position) + 2 * this.#bucketsOn(node.round, board)(holding);
    const [low, high] = rounds[node.round].values.subarray(at, at + 2);
    const packed = ((low | (high << 8)) << 16) >> 16;
    return packed === UNKNOWN_VALUE ? null : unpackValue(packed);
  }

  #classOf(round: number, board: readonly Card[]): number {
    const shown = board.slice(0, boardSize(this.strategy.game, round));
    return this.#classes.get(round + makeCards(shown), () => this.#bucketers[round].classOf(shown));
  }

  #bucketsOn(round: number, board: readonly Card[]): ByHolding {
    const shown = board.slice(0, boardSize(this.strategy.game, round));
    return this.#buckets.get(round + makeCards(shown), () => this.#bucketers[round].bucketsOn(shown));
  }
}
