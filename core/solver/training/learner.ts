import { bigBlind } from "../../poker/game.ts";
import { quickRandom } from "../../poker/quick-random.ts";
import { isLossless } from "../buckets/scheme.ts";
import { Kernel } from "../kernel/kernel.ts";
import { BOARD_VALUES, EVALUATE, LEARN, WEIGH } from "../kernel/records.ts";
import { valueClassesOf } from "../trained/strategy.ts";
import { type LaidBoard, TrainingBoards } from "./boards.ts";
import type { SharedRun, ThreadRoom } from "./memory.ts";

/** The opponent strays this often, so that the strategy has a sound answer to lines that it never plays itself. */
const TREMBLE = 0.001;
/** A line of the walker's that the opponent follows once in this many hands, for one big blind, is always walked. */
const VISIT_RATE = 8;
const LEAST_VISIT_CHANCE = 0.05;

/**
 * One thread's part in Monte Carlo CFR with public chance sampling (Johanson and others, 2012). An iteration
 * draws one board, and walks the betting for hundreds of holdings at once. Later rounds that either player
 * seldom reaches are walked only now and then. A game with so few cards that it needs no buckets is walked whole instead.
 * Threads write to the same tables without locks: a lost update is only a little more noise.
 */
export class Learner {
  readonly #run: SharedRun;
  readonly #room: ThreadRoom;
  readonly #kernel: Kernel;
  readonly #boards: TrainingBoards;
  readonly #everyBoard: LaidBoard[][] | null;

  constructor(run: SharedRun, thread: number) {
    this.#run = run;
    this.#room = run.layout.threads[thread];
    this.#kernel = new Kernel(run.game, run.memory, this.#room.workspace);
    this.#boards = new TrainingBoards(run, this.#room, this.#kernel);
    this.#everyBoard = isLossless(run.groups.schemes) ? this.#boards.all() : null;
  }

  /** Runs the iteration of this number, counted from 1. Later ones weigh more, as in linear CFR. */
  learn(iteration: number): void {
    const random = quickRandom(iteration);
    const boards = this.#everyBoard ?? this.#boards.draw(random);
    // Forgetting negative regrets speeds up a whole walk, but would make a sampled one chase its noise.
    this.#kernel.run.setDiscounts(1, this.#everyBoard ? 0.5 : 1, iteration, iteration * iteration);
    for (const walker of [0, 1]) this.#walk(boards, walker, LEARN, random.next());
  }

  /** Adds one more draw to the sums from which the average strategy's values are taken. */
  evaluate(sample: number): void {
    const { groups, layout } = this.#run;
    const random = quickRandom(-sample);
    const boards = this.#everyBoard ?? this.#boards.draw(random);
    // The values and their weights use one seed, so they skip the same rounds, and the noise of skipping cancels when
    // one is divided by the other.
    const seed = random.next();
    for (const mode of [EVALUATE, WEIGH]) {
      for (const [round, { values, weights, valueWords }] of layout.rounds.entries()) {
        for (const { room, boardClass } of boards[round]) {
          const part = boardClass % valueClassesOf(groups.schemes[round]);
          this.#kernel.set(
            room.address + BOARD_VALUES,
            (mode === EVALUATE ? values : weights) + 4 * part * valueWords,
          );
        }
      }
      for (const walker of [0, 1]) this.#walk(boards, walker, mode, seed + walker);
    }
  }

  #walk([firstBoards]: LaidBoard[][], walker: number, mode: number, seed: number): void {
    const { game, layout } = this.#run;
    const kernel = this.#kernel;
    const leastChance = this.#everyBoard ? 1 : LEAST_VISIT_CHANCE;
    kernel.run.setSampling(TREMBLE, VISIT_RATE / Math.sqrt(bigBlind(game)), leastChance, seed);
    for (const { room, slots } of firstBoards) {
      kernel.floats.set(kernel.floatsAt(room.mask, slots), this.#room.rounds[0].vectors / 4);
      kernel.run.walk(layout.tree.root, room.address, walker, mode);
    }
  }
}
