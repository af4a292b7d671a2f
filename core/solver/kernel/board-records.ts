import type { Card } from "../../poker/cards.ts";
import type { Game } from "../../poker/game.ts";
import { holdingsOf } from "../../poker/holdings.ts";
import type { Kernel, MemoryPlan } from "./kernel.ts";
import * as record from "./records.ts";

/** The addresses of a board's record and of its arrays. */
export interface BoardRoom {
  readonly address: number;
  readonly mask: number;
  readonly cards: number;
  readonly ties: number;
  readonly runs: number;
  readonly parents: number;
}

/** The addresses of the room that a walk of one round needs. A round's boards take turns with it. */
export interface RoundRoom {
  readonly vectors: number;
  readonly reaches: number;
}

/** A board as the kernel walks it. */
export interface BoardContents {
  /** The holdings in play, in the order of their slots: by bucket and, on a whole board, by strength. */
  readonly order: ArrayLike<number>;
  /** By holding: its bucket. Without them, each holding has a strategy of its own. */
  readonly buckets?: ArrayLike<number>;
  /** By holding: its strength, on a whole board. */
  readonly places?: ArrayLike<number>;
  /** By holding: its slot on the board before. */
  readonly parentSlots?: ArrayLike<number>;
}

/** What a board is linked to. `records.ts` explains each. */
export interface BoardLinks extends RoundRoom {
  readonly columns: number;
  readonly table: number;
  readonly values: number;
  readonly averages: boolean;
  readonly chance: number;
  readonly next: readonly BoardRoom[];
}

export function roundUpToLanes(count: number): number {
  return 4 * Math.ceil(count / 4);
}

/** Room for boards that follow the same one. */
export function planBoards(plan: MemoryPlan, game: Game, count: number, mostSlots: number): BoardRoom[] {
  const first = plan.take((count * record.BOARD_BYTES) / 4);
  return Array.from({ length: count }, (_, index) => ({
    address: first + index * record.BOARD_BYTES,
    mask: plan.take(mostSlots),
    cards: plan.take((game.holeCards === 3 ? 3 : 1) * mostSlots),
    ties: plan.take(mostSlots),
    runs: plan.take(mostSlots / 2),
    parents: plan.take(mostSlots),
  }));
}

export function planRound(plan: MemoryPlan, mostNodes: number, mostSlots: number): RoundRoom {
  return {
    vectors: plan.take((mostNodes + 1) * mostSlots) + 4 * mostSlots,
    reaches: plan.take(2 * mostNodes),
  };
}

/** Lays out a board's holdings. Gives how many slots they take and, by holding, its slot. */
export function writeBoard(
  kernel: Kernel,
  game: Game,
  room: BoardRoom,
  { order, buckets, places, parentSlots }: BoardContents,
): { slots: number; slotOf: Uint16Array } {
  const { words, floats, halfWords } = kernel;
  const { cards } = holdingsOf(game);
  const width = game.holeCards === 3 ? 6 : 2;
  const slotOf = new Uint16Array(cards.length);
  let slot = 0;
  let tie = room.ties / 4;
  let run = room.runs / 4;
  const fillSlot = (holding: number, mask: number): void => {
    floats[room.mask / 4 + slot] = mask;
    words[room.parents / 4 + slot] = parentSlots?.[holding] ?? 0;
    writeCardOffsets(halfWords, room.cards / 2 + width * slot, cards[holding]);
    slot++;
  };
  for (let index = 0; index < order.length; index++) {
    const holding = order[index];
    const next = index + 1 < order.length ? order[index + 1] : -1;
    slotOf[holding] = slot;
    fillSlot(holding, 1);
    if (next < 0 || (buckets !== undefined && buckets[next] !== buckets[holding])) {
      while (slot % 4 !== 0) fillSlot(holding, 0);
      words[run++] = buckets?.[holding] ?? 0;
      words[run++] = slot;
    }
    if (places !== undefined && (next < 0 || places[next] !== places[holding])) words[tie++] = slot;
  }
  kernel.set(room.address + record.BOARD_SLOTS, slot);
  kernel.set(room.address + record.BOARD_MASK, room.mask);
  kernel.set(room.address + record.BOARD_CARDS, room.cards);
  kernel.set(room.address + record.BOARD_TIES, room.ties);
  kernel.set(room.address + record.BOARD_RUNS, buckets === undefined ? 0 : room.runs);
  kernel.set(room.address + record.BOARD_PARENTS, room.parents);
  return { slots: slot, slotOf };
}

export function linkBoard(kernel: Kernel, { address }: BoardRoom, links: BoardLinks): void {
  kernel.set(address + record.BOARD_COLUMNS, links.columns);
  kernel.set(address + record.BOARD_TABLE, links.table);
  kernel.set(address + record.BOARD_VALUES, links.values);
  kernel.set(address + record.BOARD_AVERAGES, Number(links.averages));
  kernel.set(address + record.BOARD_NEXT, links.next[0]?.address ?? 0);
  kernel.set(address + record.BOARD_NEXT_COUNT, links.next.length);
  kernel.set(address + record.BOARD_VECTORS, links.vectors);
  kernel.set(address + record.BOARD_REACHES, links.reaches);
  kernel.floats[(address + record.BOARD_CHANCE) / 4] = links.chance;
}

/** Sorts holdings by a small whole number, and keeps equal ones in order. */
export function sortBy(holdings: ArrayLike<number>, keys: ArrayLike<number>, keyCount: number): Uint16Array {
  const starts = new Int32Array(keyCount + 1);
  for (let index = 0; index < holdings.length; index++) starts[keys[holdings[index]] + 1]++;
  for (let key = 1; key < keyCount; key++) starts[key] += starts[key - 1];
  const sorted = new Uint16Array(holdings.length);
  for (let index = 0; index < holdings.length; index++)
    sorted[starts[keys[holdings[index]]]++] = holdings[index];
  return sorted;
}

/**
 * Writes where each holding's cards are in the sums by card. With one hole card, a dummy second card is added, so
 * that the code for two can be used.
 */
function writeCardOffsets(halfWords: Uint16Array, at: number, hole: readonly Card[]): void {
  halfWords[at] = 16 * hole[0];
  halfWords[at + 1] = 16 * (hole.length === 1 ? 52 + hole[0] : hole[1]);
  if (hole.length < 3) return;
  halfWords[at + 2] = 16 * hole[2];
  halfWords[at + 3] = pairOffset(hole[0], hole[1]);
  halfWords[at + 4] = pairOffset(hole[0], hole[2]);
  halfWords[at + 5] = pairOffset(hole[1], hole[2]);
}

function pairOffset(low: Card, high: Card): number {
  return record.PAIR_SUMS + 16 * ((high * (high - 1)) / 2 + low);
}
