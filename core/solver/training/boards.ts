import type { Card } from "../../poker/cards.ts";
import { shuffler } from "../../poker/deal.ts";
import { boardSize, deckOf } from "../../poker/game.ts";
import { choose, holdingsOf } from "../../poker/holdings.ts";
import { type Random, randomBelow } from "../../poker/random.ts";
import { type Bucketer, bucketersOf } from "../buckets/bucketer.ts";
import { type Strengths, strengthsOn } from "../cards/strengths.ts";
import { listBoards } from "../exact/views.ts";
import { type BoardRoom, linkBoard, sortBy, writeBoard } from "../kernel/board-records.ts";
import type { Kernel } from "../kernel/kernel.ts";
import type { SharedRun, ThreadRoom } from "./memory.ts";

/** A board as it lies in a thread's room. */
export interface LaidBoard {
  readonly room: BoardRoom;
  readonly boardClass: number;
  readonly slots: number;
  readonly slotOf: Uint16Array;
}

/** A drawn board is walked with about this many holdings. More would teach less than more boards do. */
const HOLDINGS_IN_PLAY = 400;

/** Lays out the boards that one thread's next walks will take. Each method gives them by round. */
export class TrainingBoards {
  readonly #run: SharedRun;
  readonly #room: ThreadRoom;
  readonly #kernel: Kernel;
  readonly #bucketers: readonly Bucketer[];
  readonly #shuffle: ReturnType<typeof shuffler>;
  readonly #buckets: Uint8Array;

  constructor(run: SharedRun, room: ThreadRoom, kernel: Kernel) {
    this.#run = run;
    this.#room = room;
    this.#kernel = kernel;
    this.#bucketers = bucketersOf(run.game, run.groups);
    this.#shuffle = shuffler(run.game);
    this.#buckets = new Uint8Array(holdingsOf(run.game).cards.length);
  }

  /** One whole board, and a sample of the holdings that it allows, for both players and every round. */
  draw(random: Random): LaidBoard[][] {
    const { game } = this.#run;
    const { board } = this.#shuffle(random);
    const strengths = strengthsOn(game, board);
    const { length } = strengths.places;
    const inPlay = allowed(strengths).filter(() => randomBelow(random, length) < HOLDINGS_IN_PLAY);
    let parent: LaidBoard | undefined;
    return game.boardCards.map((_, round) => {
      parent = this.#lay(round, 0, board.slice(0, boardSize(game, round)), {
        inPlay,
        strengths,
        parent,
        chance: 1,
      });
      return [parent];
    });
  }

  /** Every board, with every holding. */
  all(): LaidBoard[][] {
    const { game } = this.#run;
    const laid: LaidBoard[][] = [];
    for (const [round, dealt] of game.boardCards.entries()) {
      const boards = listBoards(game, round);
      const parents = laid.at(-1) ?? [];
      const chance = 1 / choose(deckOf(game).length - boardSize(game, round - 1) - 2 * game.holeCards, dealt);
      laid[round] = boards.map((board, index) => {
        const strengths = strengthsOn(game, board);
        const parent = parents[Math.floor((index * parents.length) / boards.length)];
        return this.#lay(round, index, board, { inPlay: allowed(strengths), strengths, parent, chance });
      });
    }
    return laid;
  }

  #lay(
    round: number,
    index: number,
    board: readonly Card[],
    {
      inPlay,
      strengths,
      parent,
      chance,
    }: { inPlay: number[]; strengths: Strengths; parent?: LaidBoard; chance: number },
  ): LaidBoard {
    const { game, layout } = this.#run;
    const { columns, table, tableWords } = layout.rounds[round];
    const { boards, ...walkRoom } = this.#room.rounds[round];
    const { classOf, bucketsOn } = this.#bucketers[round];
    const bucketOf = bucketsOn(board);
    const buckets = this.#buckets;
    for (const holding of inPlay) buckets[holding] = bucketOf(holding);
    const byBucket = sortBy(inPlay, buckets, columns);
    const { places, counts } = strengths;
    const ordered =
      round === game.rounds - 1
        ? { order: sortBy(byBucket, places, counts.length), places }
        : { order: byBucket };
    const room = boards[index];
    const laid = writeBoard(this.#kernel, game, room, { ...ordered, buckets, parentSlots: parent?.slotOf });
    const boardClass = classOf(board);
    const later = this.#room.rounds.at(round + 1)?.boards ?? [];
    const following = later.length / boards.length;
    linkBoard(this.#kernel, room, {
      ...walkRoom,
      columns,
      table: table + 4 * boardClass * tableWords,
      values: 0,
      averages: true,
      chance,
      next: later.slice(index * following, (index + 1) * following),
    });
    return { room, boardClass, ...laid };
  }
}

function allowed({ places }: Strengths): number[] {
  const holdings: number[] = [];
  for (let holding = 0; holding < places.length; holding++) if (places[holding] >= 0) holdings.push(holding);
  return holdings;
}
