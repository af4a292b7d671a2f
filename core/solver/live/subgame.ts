import type { Card } from "../../poker/cards.ts";
import { deckOf, type Game } from "../../poker/game.ts";
import { choose, combinations, holdingsOf, without } from "../../poker/holdings.ts";
import type { BettingNode, BettingTree } from "../betting/tree.ts";
import { strengthsOn } from "../cards/strengths.ts";
import {
  type BoardRoom,
  linkBoard,
  planBoards,
  planRound,
  type RoundRoom,
  roundUpToLanes,
  sortBy,
  writeBoard,
} from "../kernel/board-records.ts";
import { Kernel, MemoryPlan, newMemory, planWorkspace } from "../kernel/kernel.ts";
import { EVALUATE, LEARN, RESPOND, WEIGH } from "../kernel/records.ts";
import { planTree, playRow, regretRow, writeTree } from "../kernel/tree-records.ts";

/** By position, and then by holding: how likely the player is to have come here with it. Any scale will do. */
export type Ranges = readonly [Float64Array, Float64Array];

/** One board of the subgame. */
export interface SubgameBoard {
  readonly cards: readonly Card[];
  readonly next: readonly SubgameBoard[];
  readonly room: BoardRoom;
  readonly table: number;
  readonly slots: number;
  /** The holdings that the board allows and, by holding, its slot. They are set when the board is laid out. */
  order: ArrayLike<number>;
  slotOf: Uint16Array;
}

/** Solves take turns with one memory in each thread, since taking a new one costs more than a river's solve. */
let sharedMemory = newMemory(1);

/**
 * The rest of a hand from one turn, for the actual cards, with a strategy for every holding on every board to
 * come. It is solved by discounted CFR (Brown and Sandholm, 2019). A thread has one at a time: making another
 * overwrites it.
 */
export class Subgame {
  readonly board: SubgameBoard;
  iterations = 0;
  readonly #game: Game;
  readonly #kernel: Kernel;
  readonly #root: number;
  readonly #rounds: readonly RoundRoom[];
  readonly #firstRound: number;
  readonly #ranges: readonly Float32Array[];

  /** Later rounds' average strategies are kept only if `whole`. They are needed to measure it, but not to play. */
  constructor(game: Game, tree: BettingTree, cards: readonly Card[], ranges: Ranges, whole: boolean) {
    const plan = new MemoryPlan();
    const treePlan = planTree(plan, tree);
    const mostSlots = roundUpToLanes(holdingsOf(game).cards.length);
    const workspace = planWorkspace(plan, mostSlots, mostSlots, treePlan.mostActions);
    this.#game = game;
    this.#root = treePlan.root;
    this.#firstRound = tree.root.round;
    this.#rounds = treePlan.mostNodes.map((nodes) => planRound(plan, nodes, mostSlots));
    [this.board] = planBoardsOf(plan, game, tree, this.#firstRound, [cards]);
    if (sharedMemory.buffer.byteLength < plan.bytes) sharedMemory = newMemory(plan.bytes);
    this.#kernel = new Kernel(game, sharedMemory, workspace);
    this.#kernel.words.fill(0, 0, plan.bytes / 4);
    writeTree(this.#kernel, treePlan, tree);
    this.#layOut(this.board, this.#firstRound, whole);
    this.#ranges = ranges.map((range) => this.#bySlot(range));
  }

  /** `tremble` is how often each player is taken to act at random while the other learns. */
  iterate(count: number, tremble = 0): void {
    const { run } = this.#kernel;
    run.setSampling(tremble, 0, 1, 0);
    for (const last = this.iterations + count; this.iterations < last;) {
      const time = ++this.iterations;

      const age = (time - 1) * Math.sqrt(time - 1);
      run.setDiscounts(age / (age + 1), 0.5, 1, time * time * time);
      this.#walk(0, LEARN);
      this.#walk(1, LEARN);
    }
    run.setSampling(0, 0, 1, 0);
  }

  /** The chips that a position wins when both play their average strategies. */
  value(position: number): number {
    return this.#total(position, EVALUATE) / this.#total(position, WEIGH);
  }

  /** The chips that a position wins by a best response to the other's average strategy. */
  bestResponse(position: number): number {
    return this.#total(position, RESPOND) / this.#total(position, WEIGH);
  }

  /** By action at the root: what the actor wins with a holding, if it then plays on as its average strategy does, or else as well as can be. */
  actionValues(root: BettingNode, holding: number, playsOn: "average" | "best"): number[] {
    const position = root.betting.actor ?? 0;
    const { slots, slotOf } = this.board;
    const weight = this.#walk(position, WEIGH)[slotOf[holding]];
    this.#walk(position, playsOn === "best" ? RESPOND : EVALUATE);
    // The vectors of the root's children come straight after its own.
    const vectors = this.#kernel.floatsAt(
      this.#rounds[this.#firstRound].vectors,
      (1 + root.actions.length) * slots,
    );
    return root.actions.map((_, action) => vectors[(1 + action) * slots + slotOf[holding]] / weight);
  }

  /** By action, and then by holding: the average strategy, or the latest where a holding never comes here. */
  strategyAt(node: BettingNode, board = this.board): Float64Array[] {
    const played = this.#rows(node, board, playRow(node));
    const regrets = this.#rows(node, board, regretRow(node));
    const strategy = node.actions.map(() => new Float64Array(board.slotOf.length));
    for (let index = 0; index < board.order.length; index++) {
      const holding = board.order[index];
      const slot = board.slotOf[holding];
      const weights = played.some((row) => row[slot] > 0) ? played : regrets;
      let total = 0;
      for (const row of weights) total += Math.max(0, row[slot]);
      for (let action = 0; action < weights.length; action++) {
        strategy[action][holding] =
          total > 0 ? Math.max(0, weights[action][slot]) / total : 1 / weights.length;
      }
    }
    return strategy;
  }

  /** Puts a strategy from elsewhere in place of the average one, to measure it. */
  setStrategy(node: BettingNode, board: SubgameBoard, strategy: readonly Float64Array[]): void {
    for (const [action, row] of this.#rows(node, board, playRow(node)).entries()) {
      for (let index = 0; index < board.order.length; index++) {
        row[board.slotOf[board.order[index]]] = strategy[action][board.order[index]];
      }
    }
  }

  #rows(node: BettingNode, { table, slots }: SubgameBoard, first: number): Float32Array[] {
    return node.actions.map((_, action) =>
      this.#kernel.floatsAt(table + 4 * (first + action) * slots, slots),
    );
  }

  #walk(position: number, mode: number): Float32Array {
    const vector = this.#kernel.floatsAt(this.#rounds[this.#firstRound].vectors, this.board.slots);
    vector.set(this.#ranges[1 - position]);
    this.#kernel.run.walk(this.#root, this.board.room.address, position, mode);
    return vector;
  }

  #total(position: number, mode: number): number {
    return this.#walk(position, mode).reduce(
      (sum, value, slot) => sum + value * this.#ranges[position][slot],
      0,
    );
  }

  /** Scaled so that the likeliest holding has 1, which keeps single-precision floats away from their limits. */
  #bySlot(range: Float64Array): Float32Array {
    const { order, slots } = this.board;
    const weights = Array.from(order, (holding) => range[holding]);
    const most = Math.max(...weights);
    const bySlot = new Float32Array(slots);
    bySlot.set(weights.map((weight) => weight / most));
    return bySlot;
  }

  #layOut(board: SubgameBoard, round: number, whole: boolean, parent?: SubgameBoard): void {
    const game = this.#game;
    const { places, counts } = strengthsOn(game, board.cards);
    const allowed = Array.from(places.keys()).filter((holding) => places[holding] >= 0);
    board.order = sortBy(allowed, places, counts.length);
    const contents = { order: board.order, places, parentSlots: parent?.slotOf };
    board.slotOf = writeBoard(this.#kernel, game, board.room, contents).slotOf;
    const unseen = deckOf(game).length - (parent?.cards.length ?? 0) - 2 * game.holeCards;
    linkBoard(this.#kernel, board.room, {
      ...this.#rounds[round],
      columns: board.slots,
      table: board.table,
      values: 0,
      averages: whole || parent === undefined,
      chance: 1 / choose(unseen, game.boardCards[round]),
      next: board.next.map(({ room }) => room),
    });
    for (const next of board.next) this.#layOut(next, round + 1, whole, board);
  }
}

/** Finds room for some boards of a round, and for all that can follow them. */
function planBoardsOf(
  plan: MemoryPlan,
  game: Game,
  tree: BettingTree,
  round: number,
  boards: readonly (readonly Card[])[],
): SubgameBoard[] {
  const deck = deckOf(game);
  const slots = roundUpToLanes(choose(deck.length - boards[0].length, game.holeCards));
  return planBoards(plan, game, boards.length, slots).map((room, index) => {
    const cards = boards[index];
    const table = plan.take(2 * tree.rounds[round].actions * slots);
    const dealt =
      round + 1 < game.rounds ? combinations(without(deck, cards), game.boardCards[round + 1]) : [];
    const later = dealt.map((more) => [...cards, ...more]);
    const next = later.length === 0 ? [] : planBoardsOf(plan, game, tree, round + 1, later);
    return { cards, next, room, table, slots, order: [], slotOf: new Uint16Array() };
  });
}
