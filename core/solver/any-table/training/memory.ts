import type { CardGroups, RoundPlan } from "../../buckets/scheme.ts";
import { MemoryPlan } from "../../kernel/kernel.ts";
import type { TableDescription } from "../strategy.ts";
import type { Table } from "../table.ts";

/** All that a thread needs to join a training run. The memory and the tables are shared, not copied. */
export interface TableRun {
  readonly description: TableDescription;
  /** Null if tables are drawn at random. */
  readonly table: Table | null;
  readonly groups: CardGroups<Uint8Array>;
  readonly layout: TableMemory;
  readonly memory: WebAssembly.Memory;
}

/** Where everything lies in the memory that the training threads share. `assembly/rows.ts` explains the parts. */
export interface TableMemory {
  readonly bytes: number;
  /** Two words: how many iterations have been begun, and 1 once the threads are to stop. */
  readonly counters: number;
  /** By round: its buckets, rounded up to whole cache lines. */
  readonly columns: readonly number[];
  /** By thread: the start of its own room. */
  readonly rooms: readonly number[];
  /** A checkpoint holds everything from here to the end of the last row. */
  readonly ledger: number;
  readonly showdowns: number;
  readonly index: number;
  readonly tallies: number;
  readonly rows: number;
}

export const INDEX_PLACES = 2 ** 19;
export const PLACE_WORDS = 4;
export const TALLIES = 2 ** 22;
/** When the rows have filled this, their file has nearly 40 MB. */
export const ROW_BYTES = 480_000_000;
/** Enough for the longest hand that ten deep stacks can play. */
const ROOM_WORDS = 2 ** 20;
const LINE_WORDS = 16;

export function planTableMemory(schemes: readonly RoundPlan[], threads: number): TableMemory {
  const plan = new MemoryPlan();
  const columns = schemes.map(({ buckets }) => Math.ceil(buckets / LINE_WORDS) * LINE_WORDS);
  const places = {
    counters: plan.take(2),
    rooms: Array.from({ length: threads }, () => plan.take(ROOM_WORDS)),
    ledger: plan.take(3),
    showdowns: plan.take(LINE_WORDS + columns[0] ** 2),
    index: plan.take(PLACE_WORDS * INDEX_PLACES),
    tallies: plan.take(TALLIES),
    rows: plan.take(ROW_BYTES / 4),
  };
  return { ...places, columns, bytes: plan.bytes };
}

/** How many rows there are, and the bytes that they take. */
export function rowsIn({ memory, layout }: TableRun): { count: number; bytes: number } {
  const [, bytes, count] = new Uint32Array(memory.buffer, layout.ledger, 3);
  return { count, bytes };
}
