import { quote } from "../../core/poker/errors.ts";
import { HistoryReader, type LeftOut } from "../../core/results/histories/reader.ts";
import { type AllInsValued, type HistoryReport, HistoryScorer } from "../../core/results/histories/scorer.ts";
import type { Source } from "../../core/results/scoring/source-files.ts";
import type { Inputs } from "./inputs.ts";

export interface ScoredHistories extends HistoryReport {
  readonly leftOut: LeftOut;
  readonly valued: AllInsValued;
}

/** Scores hand histories. `player` is the one to report on, in place of whoever saved the files. */
export async function scoreHistories(
  inputs: Inputs,
  valued: AllInsValued,
  player: string | undefined,
): Promise<ScoredHistories> {
  const reader = new HistoryReader(inputs, player);
  const scorer = new HistoryScorer(valued, player !== undefined);

  async function read(source: Source): Promise<void> {
    for await (const records of reader.read(source)) for (const record of records) scorer.add(record);
  }

  await inputs.read(
    read,
    () => reader.finish(),
    () => false,
  );
  const report = scorer.finish();
  if (player !== undefined && report.cells.length === 0) {
    const names = report.players.slice(0, 3).map(({ name }) => quote(name));
    throw new Error(
      `No hand has a player called ${quote(player)}. Those with the most hands are ${names.join(", ")}.`,
    );
  }
  return { ...report, leftOut: reader.leftOut, valued };
}
