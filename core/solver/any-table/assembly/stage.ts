// Within a round, ranges and values go by bucket. Between rounds they go by cell: the holdings that share a bucket
// in this round and in every later one. A board has a few hundred cells, where it has over a thousand holdings.
import { clear, field } from "../../kernel/assembly/vectors";
import { MOST_PLAYERS, ROUNDS, take } from "./room";
import { increase } from "./vectors";

/** Room for a float for each holding that a board allows. */
export const CELL_BYTES = 4352;
const STAGE_BYTES = 64;

let stages: usize = 0;

/** One round. A walk is in each round at most once at a time, so its part of the walk is kept here too. */
@unmanaged
export class Stage {
  round: i32;
  /** The length of a vector by bucket. */
  bytes: usize;
  boardGroup: i32;
  boardClass: i32;
  /** The length of a vector by cell. In the last round, a cell is a bucket. */
  cellBytes: usize;
  /** By cell: where its bucket is in a vector, and where its cell of the next round is. */
  cellBuckets: usize;
  nextCells: usize;
  /** By bucket and bucket: the part of their pairs of holdings that share no card. */
  apart: usize;
  /** By position: its range when the round began, by cell and by bucket. */
  cellRanges: usize;
  startRanges: usize;
  /** By position: the address of its range now, which is followed by what `rangeLeft` makes of it. */
  ranges: usize;
  /** The chance that the opponents play into this round, over the chance that this was walked. */
  weight: f32;
  /** What the round has been worth to the walker so far. One part goes by cell, and the other by bucket. */
  cellValues: usize;
  bucketValues: usize;

  get next(): Stage {
    return changetype<Stage>(changetype<usize>(this) + STAGE_BYTES);
  }

  /** Whether it has a round before it and one after, and so must give its values by cell. */
  get isBetween(): bool {
    return this.round > 0 && this.round < ROUNDS - 1;
  }

  clearValues(): void {
    clear(this.cellValues, this.cellBytes);
    clear(this.bucketValues, this.bytes);
  }

  /** Once the round has been walked: joins the two parts of its values, and gives their address. */
  valuesByCell(): usize {
    const values = this.cellValues;
    const buckets = this.cellBuckets;
    const byBucket = this.bucketValues;
    for (let cell: usize = 0, end = this.cellBytes; cell < end; cell += 4) {
      increase(values + cell, load<f32>(byBucket + field(buckets, cell)));
    }
    return values;
  }

  cellRange(position: i32): usize {
    return this.cellRanges + (this.round === 0 ? 0 : position * CELL_BYTES);
  }

  startRange(position: i32): usize {
    return this.startRanges + (this.round === 0 ? 0 : position * this.bytes);
  }

  range(position: i32): usize {
    return field(this.ranges, 4 * position);
  }

  setRange(position: i32, range: usize): void {
    store<u32>(this.ranges + 4 * position, range);
  }
}

export function stageOf(round: i32): Stage {
  return changetype<Stage>(stages + STAGE_BYTES * round);
}

/** `columns` has each round's number of buckets, rounded up to 16. */
export function takeStages(columns: usize): void {
  stages = take(ROUNDS * STAGE_BYTES);
  for (let round = 0; round < ROUNDS; round++) {
    const stage = stageOf(round);
    const bytes = 4 * field(columns, 4 * round);
    stage.round = round;
    stage.bytes = stage.cellBytes = bytes;
    stage.cellBuckets = take(CELL_BYTES);
    stage.nextCells = take(CELL_BYTES);
    stage.apart = round === 0 ? 0 : take((bytes * bytes) / 4);
    stage.cellRanges = take(MOST_PLAYERS * CELL_BYTES);
    stage.startRanges = take(MOST_PLAYERS * bytes);
    stage.ranges = take(MOST_PLAYERS * 4);
    stage.cellValues = take(CELL_BYTES);
    stage.bucketValues = take(bytes);
  }
}
