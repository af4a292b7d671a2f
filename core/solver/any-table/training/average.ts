// Turns the sums that training keeps into the rows of a strategy file.
import { shareSteps } from "../../training/steps.ts";
import { packGain, type TableStrategy } from "../strategy.ts";
import { INDEX_PLACES, PLACE_WORDS, type TableRun } from "./memory.ts";

/** By round. Coarse steps make the file small, and drop the traces of play that an average keeps of its start. */
const STEPS = [50, 16, 12, 12];

interface Row {
  readonly key: bigint;
  readonly round: number;
  readonly actions: number;
  readonly buckets: number;
  readonly columns: number;
  /** The summed play and the summed values, by action and column. */
  readonly played: Float32Array;
  readonly won: Float32Array;
}

export function averageRows(run: TableRun): TableStrategy<Uint8Array> {
  const rows = listRows(run);
  const cells = rows.reduce((sum, { actions, buckets }) => sum + actions * buckets, 0);
  const play = new Uint8Array(rows.reduce((sum, { buckets }) => sum - buckets, cells));
  const gains = new Uint8Array(cells);
  let playAt = 0;
  let gainsAt = 0;
  for (const row of rows) {
    averageRow(row, play.subarray(playAt), gains.subarray(gainsAt));
    playAt += (row.actions - 1) * row.buckets;
    gainsAt += row.actions * row.buckets;
  }
  return {
    description: run.description,
    buckets: run.groups.tables,
    steps: STEPS,
    keys: BigUint64Array.from(rows, ({ key }) => key),
    shapes: Uint8Array.from(rows, ({ round, actions }) => actions + 8 * round),
    play,
    gains,
  };
}

/** The rows that have been played, by key. `assembly/rows.ts` gives the layout of the index. */
function listRows({ memory, layout, description }: TableRun): Row[] {
  const keys = new BigUint64Array(memory.buffer, layout.index, (PLACE_WORDS / 2) * INDEX_PLACES);
  const words = new Uint32Array(memory.buffer, layout.index, PLACE_WORDS * INDEX_PLACES);
  const rows: Row[] = [];
  for (let at = 0; at < words.length; at += PLACE_WORDS) {
    const actions = words[at + 2] & 7;
    if (actions === 0) continue;
    const round = (words[at + 2] >> 3) & 3;
    const columns = layout.columns[round];
    const [played, won] = [1, 2].map(
      (table) =>
        new Float32Array(
          memory.buffer,
          layout.rows + (words[at + 2] & ~63) + 4 * table * actions * columns,
          actions * columns,
        ),
    );
    const { buckets } = description.schemes[round];
    if (played.some((sum) => sum > 0))
      rows.push({ key: keys[at / 2], round, actions, buckets, columns, played, won });
  }
  return rows.sort((a, b) => (a.key < b.key ? -1 : 1));
}

/** A bucket that training never met here is given the row's next weaker one, or else its weakest. */
function averageRow(
  { round, actions, buckets, columns, played, won }: Row,
  play: Uint8Array,
  gains: Uint8Array,
): void {
  const totals = new Float64Array(buckets);
  for (let action = 0; action < actions; action++) {
    for (let bucket = 0; bucket < buckets; bucket++) totals[bucket] += played[action * columns + bucket];
  }
  const shares = new Array<number>(actions).fill(0);
  const before = shares.slice();
  let met = totals.findIndex((total) => total > 0);
  for (let bucket = 0; bucket < buckets; bucket++) {
    if (totals[bucket] > 0) met = bucket;
    for (let action = 0; action < actions; action++) {
      shares[action] = played[action * columns + met] / totals[met];
      const gain = packGain(won[action * columns + met] / totals[met]);
      gains[action * buckets + bucket] = gain - before[action];
      before[action] = gain;
    }
    shareSteps(shares, STEPS[round]);
    for (let action = 0; action < actions - 1; action++) play[action * buckets + bucket] = shares[action];
  }
}
