import { type Action, type Betting, CALL, FOLD, nearestLegal } from "../../poker/betting.ts";
import { bigBlind, type Game, liveStack } from "../../poker/game.ts";
import { BoardSorter } from "../buckets/board-sorter.ts";
import { newMemory } from "../kernel/kernel.ts";
import type { PublicState } from "../policy.ts";
import type { Play } from "../trained/lookup.ts";
import { HOLDEM } from "./games.ts";
import { FOLDS, TableKernel } from "./kernel.ts";
import { type TableStrategy, unpackGain } from "./strategy.ts";
import { placeAt, tableOf } from "./table.ts";

/** One turn, as a strategy sees it. */
export interface Decision {
  /** The row's actions, made legal. Two may then be the same. */
  readonly actions: readonly Action[];
  /** Null if training never met anything like it. */
  readonly row: number | null;
}

const ROOM_ADDRESS = 64;
const ROOM_BYTES = 4096;

/** Finds a strategy's rows for real hands, at any table. */
export class TableLookup {
  readonly strategy: TableStrategy;
  readonly boards: BoardSorter;
  readonly #kernel: TableKernel;
  readonly #keys: BigUint64Array;
  /** By row: where it starts in the strategy's `play`, and in its `gains`. */
  readonly #playStarts: Uint32Array;
  readonly #gainStarts: Uint32Array;
  #seated: Game | null = null;

  constructor(strategy: TableStrategy) {
    const { description, shapes, buckets } = strategy;
    const memory = newMemory(ROOM_BYTES);
    this.strategy = strategy;
    this.boards = new BoardSorter(HOLDEM, { schemes: description.schemes, tables: buckets });
    this.#kernel = new TableKernel(memory, ROOM_ADDRESS, description.bets);
    this.#keys = new BigUint64Array(memory.buffer, this.#kernel.run.keysAddress());
    this.#playStarts = new Uint32Array(shapes.length + 1);
    this.#gainStarts = new Uint32Array(shapes.length + 1);
    for (let row = 0; row < shapes.length; row++) {
      const columns = this.#bucketsIn(row);
      this.#gainStarts[row + 1] = this.#gainStarts[row] + (shapes[row] & 7) * columns;
      this.#playStarts[row + 1] = this.#playStarts[row] + ((shapes[row] & 7) - 1) * columns;
    }
  }

  /** Someone must be to act, and the board must have that round's cards. */
  decisionAt(game: Game, { betting, board }: PublicState): Decision {
    const { run, floats } = this.#kernel;
    const { round } = betting;
    this.#replay(game, betting);
    const boardClass = this.boards.classOf(round, board);
    const boardGroup = this.strategy.description.boardGroups[round][boardClass];
    const counts = run.decide(placeAt(game, betting.actor ?? 0), round, boardGroup, boardClass);
    const menu = run.menuAddress() / 4;
    const actions: Action[] = [];
    for (let index = 0; index < counts >> 3; index++) {
      const total = floats[menu + index];
      const calls = index === Number(floats[menu] === FOLDS);
      const to =
        index + 1 === counts >> 3 ? liveStack(game, betting.actor ?? 0) : Math.round(total * bigBlind(game));
      actions.push(
        calls ? CALL : nearestLegal(game, betting, total === FOLDS ? FOLD : { type: "raise", to }),
      );
    }
    let row: number | null = null;
    for (let level = (counts & 7) - 1; level >= 0 && row === null; level--)
      row = this.#rowOf(this.#keys[level]);
    return { actions, row };
  }

  playOf(row: number): Play {
    const { play, steps, shapes } = this.strategy;
    const rows = play.subarray(this.#playStarts[row], this.#playStarts[row + 1]);
    return { rows, buckets: this.#bucketsIn(row), steps: steps[shapes[row] >> 3] };
  }

  /** What a bucket won in training from an action on, in the pots that there were before it. */
  gainOf(row: number, action: number, bucket: number): number {
    const start = this.#gainStarts[row] + action * this.#bucketsIn(row);
    const changes = this.strategy.gains.subarray(start, start + bucket + 1);
    let byte = 0;
    for (let at = 0; at < changes.length; at++) byte += changes[at];
    return unpackGain(byte);
  }

  #replay(game: Game, { moves }: Betting): void {
    const { run } = this.#kernel;
    if (game !== this.#seated) this.#kernel.setTable(tableOf(game));
    this.#seated = game;
    const unit = bigBlind(game);
    run.beginHand();
    for (const { type, position, round, spent } of moves) {
      run.replayMove(placeAt(game, position), round, type === "fold" ? FOLDS : spent / unit);
    }
  }

  #rowOf(key: bigint): number | null {
    const { keys } = this.strategy;
    let low = 0;
    for (let high = keys.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (keys[middle] < key) low = middle + 1;
      else high = middle;
    }
    return keys[low] === key ? low : null;
  }

  #bucketsIn(row: number): number {
    return this.strategy.description.schemes[this.strategy.shapes[row] >> 3].buckets;
  }
}
