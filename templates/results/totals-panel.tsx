import type { JSX } from "preact";
import type { Scale } from "../../core/poker/notation/amount.ts";
import type { SeriesPoint } from "../../core/results/figures/series.ts";
import type { EstimatorName } from "../../core/results/luck/estimates.ts";
import type { HandRecord } from "../../core/store/hands/document.ts";
import { ofPlayer } from "../../core/store/hands/seating.ts";
import { replayPath } from "../paths.ts";
import { namesFor } from "../table/story.ts";
import type { Viewer } from "../table/view.ts";
import { signed } from "../wording.ts";
import { Chart } from "./chart.tsx";

interface TotalsProps {
  readonly viewer: Viewer;
  readonly points: readonly SeriesPoint[];
  /** The players who get a line. */
  readonly drawn: readonly number[];
  /** The hands with the biggest pots, which are marked. */
  readonly biggest: readonly HandRecord[];
  readonly estimator: EstimatorName | undefined;
  readonly scale: Scale;
}

export function TotalsPanel({ viewer, points, drawn, biggest, estimator, scale }: TotalsProps): JSX.Element {
  const { match, seat } = viewer;
  const names = namesFor(viewer);
  const swings = biggest.flatMap((record) => {
    const { index } = record;
    const won = (player: number): number => ofPlayer(record, record.payoffs, player) ?? 0;
    const line = drawn.includes(seat ?? -1)
      ? (seat ?? 0)
      : drawn.reduce((best, each) => (won(each) > won(best) ? each : best));
    if (index >= points[points.length - 1].hands || won(line) === 0) return [];
    const label = `Hand ${index + 1}: ${names[line]} ${signed(won(line), scale)}`;
    return {
      hands: index + 1,
      total: ofPlayer(record, record.totals, line) ?? 0,
      label,
      href: replayPath(match, index),
    };
  });
  return (
    <section class="panel">
      <h2>
        Total over the {match.house ? "game" : "match"}, in {scale.units === "bb" ? "big blinds" : "chips"}
      </h2>
      <Chart
        points={points}
        lines={drawn.map((index) => ({ seat: index, name: names[index] }))}
        swings={swings}
        estimator={estimator}
        scale={scale}
      />
    </section>
  );
}
