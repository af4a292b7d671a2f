import type { Game } from "../../poker/game.ts";
import { holdingsOf } from "../../poker/holdings.ts";
import type { BettingTree } from "../betting/tree.ts";
import type { RoundPlan } from "../buckets/scheme.ts";
import { type CardGroups, isLossless } from "../buckets/scheme.ts";
import {
  type BoardRoom,
  planBoards,
  planRound,
  type RoundRoom,
  roundUpToLanes,
} from "../kernel/board-records.ts";
import { MemoryPlan, planWorkspace } from "../kernel/kernel.ts";
import { planTree, type TreePlan } from "../kernel/tree-records.ts";
import { valueClassesOf } from "../trained/strategy.ts";

/** All that a thread needs to join a training run. The memory and the tables are shared, not copied. */
export interface SharedRun {
  readonly game: Game;
  readonly groups: CardGroups<Uint8Array>;
  readonly layout: TrainingMemory;
  readonly memory: WebAssembly.Memory;
}

/** Where everything lies in the memory that the training threads share. It is plain data. */
export interface TrainingMemory {
  readonly bytes: number;
  /** Two words: how many iterations have been begun, and 1 once the threads are to stop. */
  readonly counters: number;
  readonly tree: TreePlan;
  readonly rounds: readonly RoundTables[];
  /** The regrets and summed play of all rounds, which are all that a checkpoint needs of this memory. */
  readonly learnt: { readonly start: number; readonly end: number };
  readonly threads: readonly ThreadRoom[];
}

/** Each table has a part for each class, of so many words. */
interface RoundTables {
  readonly columns: number;
  readonly table: number;
  readonly tableWords: number;
  /** Sums of counterfactual values, and of the weights to divide them by. */
  readonly values: number;
  readonly weights: number;
  readonly valueWords: number;
}

export interface ThreadRoom {
  readonly workspace: readonly number[];
  readonly rounds: readonly (RoundRoom & { readonly boards: readonly BoardRoom[] })[];
}

export function planMemory(
  game: Game,
  tree: BettingTree,
  groups: readonly RoundPlan[],
  threads: number,
): TrainingMemory {
  const plan = new MemoryPlan();
  const counters = plan.take(2);
  const treePlan = planTree(plan, tree);
  const start = plan.bytes;
  const tables = groups.map(({ classes, buckets }, round) => {
    const columns = roundUpToLanes(buckets);
    const tableWords = 2 * tree.rounds[round].actions * columns;
    return { columns, tableWords, table: plan.take(classes * tableWords) };
  });
  const learnt = { start, end: plan.bytes };
  const rounds = tables.map((table, round) => {
    const valueWords = 2 * tree.rounds[round].openNodes * table.columns;
    const words = valueClassesOf(groups[round]) * valueWords;
    return { ...table, valueWords, values: plan.take(words), weights: plan.take(words) };
  });
  const mostColumns = Math.max(...rounds.map(({ columns }) => columns));
  const mostSlots = roundUpToLanes(holdingsOf(game).cards.length + 3 * mostColumns);
  const rooms = Array.from({ length: threads }, () => ({
    workspace: planWorkspace(plan, mostSlots, mostColumns, treePlan.mostActions),
    rounds: treePlan.mostNodes.map((nodes, round) => ({
      ...planRound(plan, nodes, mostSlots),
      boards: planBoards(plan, game, isLossless(groups) ? groups[round].classes : 1, mostSlots),
    })),
  }));
  return { bytes: plan.bytes, counters, tree: treePlan, rounds, learnt, threads: rooms };
}
