import type { Card } from "../../../poker/cards.ts";
import { shuffler } from "../../../poker/deal.ts";
import { boardSize } from "../../../poker/game.ts";
import { holdingsOf } from "../../../poker/holdings.ts";
import { quickRandom } from "../../../poker/quick-random.ts";
import { randomBelow } from "../../../poker/random.ts";
import { type Bucketer, bucketersOf } from "../../buckets/bucketer.ts";
import { levelsOfPlaces } from "../../buckets/prospects.ts";
import { strengthsOn } from "../../cards/strengths.ts";
import { HOLDEM } from "../games.ts";
import { TableKernel } from "../kernel.ts";
import { drawTable } from "../table.ts";
import { INDEX_PLACES, ROW_BYTES, TALLIES, type TableRun } from "./memory.ts";

/** Laying out a board takes as long as a few walks, so each serves for this many. */
const WALKS_PER_BOARD = 16;
/** Only one walk in this many adds to the average strategy. That is quicker, and a float's digits last longer. */
const WALKS_PER_SUM = 2;
/** The table of all-ins before the flop is complete after this many boards, with errors of about 0.1%. */
const TALLIED_BOARDS = 200_000;
/** The start of a thread's room holds what `prepareStages` is given. */
const INPUT_BYTES = 1024;

/** How often a key must be met to get a row. It rises, so that the rows' room lasts through a long run. */
const meetingsForARow = (iteration: number): number => 150 + 1.5 * Math.sqrt(iteration);

/**
 * One thread's part in the training. An iteration draws one board, and walks hands on it at several tables.
 * Threads write to the same rows without locks: a lost update is only a little more noise.
 */
export class TableLearner {
  readonly #run: TableRun;
  readonly #kernel: TableKernel;
  readonly #bucketers: readonly Bucketer[];
  readonly #shuffle = shuffler(HOLDEM);
  /** By holding: its bucket before the flop, and its two cards as a record has them. */
  readonly #firstBuckets: Uint8Array;
  readonly #cards: Uint16Array;
  readonly #records: Uint32Array;

  constructor(run: TableRun, thread: number) {
    const { layout, memory } = run;
    const room = layout.rooms[thread];
    const { cards } = holdingsOf(HOLDEM);
    this.#run = run;
    this.#kernel = new TableKernel(memory, room + INPUT_BYTES, run.description.bets);
    this.#bucketers = bucketersOf(HOLDEM, run.groups);
    this.#firstBuckets = Uint8Array.from(cards.keys(), this.#bucketers[0].bucketsOn([]));
    this.#cards = Uint16Array.from(cards, ([one, other]) => one | (other << 8));

    const examples = room + 4 * layout.columns.length;
    new Uint32Array(memory.buffer, room).set(layout.columns);
    const byBucket = new Uint16Array(memory.buffer, examples);
    for (const [holding, bucket] of this.#firstBuckets.entries()) byBucket[bucket] = this.#cards[holding];
    const { run: kernel } = this.#kernel;
    kernel.prepareStages(room, examples);
    kernel.setShowdowns(layout.showdowns);
    kernel.setRows(
      layout.ledger,
      layout.index,
      INDEX_PLACES,
      layout.tallies,
      TALLIES,
      layout.rows,
      ROW_BYTES,
    );
    this.#records = new Uint32Array(memory.buffer, kernel.holdingsAddress(), 2 * cards.length);
  }

  /** Runs the iteration of this number, counted from 1. Later ones weigh more, as in linear CFR. */
  learn(iteration: number): void {
    const random = quickRandom(iteration);
    const kernel = this.#kernel;
    this.#lay(this.#shuffle(random).board);
    if (iteration <= TALLIED_BOARDS) kernel.run.tallyShowdowns();
    kernel.run.setIteration(iteration, meetingsForARow(iteration), random.next());
    for (let walk = 0; walk < WALKS_PER_BOARD; walk++) {
      const table = this.#run.table ?? drawTable(random);
      kernel.setTable(table);
      const sumWeight = walk % WALKS_PER_SUM === 0 ? iteration ** 2 : 0;
      kernel.run.learn(randomBelow(random, table.stacks.length), sumWeight);
    }
  }

  /** Writes a record for each holding that the board allows, from the weakest. */
  #lay(board: readonly Card[]): void {
    const boards = this.#bucketers.map((_, round) => board.slice(0, boardSize(HOLDEM, round)));
    const [onFlop, onTurn] = [1, 2].map((round) => this.#bucketers[round].bucketsOn(boards[round]));
    const { places, counts } = strengthsOn(HOLDEM, board);
    const levels = levelsOfPlaces(counts);
    const next = new Int32Array(counts.length);
    for (let place = 1; place < counts.length; place++) next[place] = next[place - 1] + counts[place - 1];
    const records = this.#records;
    for (let holding = 0; holding < places.length; holding++) {
      const place = places[holding];
      if (place < 0) continue;
      const at = 2 * next[place]++;
      records[at] =
        this.#firstBuckets[holding] |
        (onFlop(holding) << 8) |
        (onTurn(holding) << 16) |
        (levels[place] << 24);
      records[at + 1] = this.#cards[holding] | (place << 16);
    }
    const [flop, turn, river] = [1, 2, 3].map((round) => {
      const boardClass = this.#bucketers[round].classOf(boards[round]);
      return boardClass + 256 * this.#run.description.boardGroups[round][boardClass];
    });
    this.#kernel.run.layBoard(flop, turn, river);
  }
}
