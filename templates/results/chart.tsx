import type { JSX } from "preact";
import { makeNumber, type Scale } from "../../core/poker/notation/amount.ts";
import type { SeriesPoint } from "../../core/results/figures/series.ts";
import type { EstimatorName } from "../../core/results/luck/estimates.ts";
import { count, listOf, signed } from "../wording.ts";
import { roughly } from "./headline.tsx";

interface ChartProps {
  readonly points: readonly SeriesPoint[];
  /** The seats to draw. */
  readonly lines: readonly { readonly seat: number; readonly name: string }[];
  /** Whose totals to draw beside the chips. */
  readonly estimator: EstimatorName | undefined;
  readonly scale: Scale;
  /** Points to mark, each a link to its hand. */
  readonly swings?: readonly {
    readonly hands: number;
    readonly total: number;
    readonly label: string;
    readonly href: string;
  }[];
}

const VIEW_BOX_SIZE = 1000;

/** Totals over the hands. The lines stretch to fit, and the labels sit outside them so as to stay legible. */
export function Chart({ points, lines, estimator, scale, swings = [] }: ChartProps): JSX.Element {
  const unit = scale.units === "bb" ? scale.bigBlind : 1;
  const last = points[points.length - 1];
  const estimated = (point: SeriesPoint): number[] | undefined => estimator && point.estimates[estimator];
  const values = points.flatMap((point) =>
    lines.flatMap(({ seat }) => [point.totals[seat], estimated(point)?.[seat] ?? 0]),
  );
  values.push(...swings.map(({ total }) => total));
  const ticks = ticksFor(Math.min(...values) / unit, Math.max(...values) / unit);
  const [top, bottom] = [ticks[0], ticks[ticks.length - 1]];
  const y = (value: number): number => Math.round(((top - value) / (top - bottom)) * VIEW_BOX_SIZE);
  const path = (totalOf: (point: SeriesPoint) => number | undefined): string =>
    points
      .flatMap((point) => {
        const total = totalOf(point);
        return total === undefined
          ? []
          : `${Math.round((point.hands / last.hands) * VIEW_BOX_SIZE)},${y(total / unit)}`;
      })
      .join(" ");
  const adjusts = points.some((point) =>
    estimated(point)?.some((total, seat) => total !== point.totals[seat]),
  );
  const ends = lines.map(({ seat, name }) => `${name} at ${signed(last.totals[seat], scale)}`);
  return (
    <figure class="chart">
      <div class="chart-y" aria-hidden="true">
        {ticks.map((tick) => (
          <span>{makeNumber(tick, 2)}</span>
        ))}
      </div>
      <svg viewBox={`0 0 ${VIEW_BOX_SIZE} ${VIEW_BOX_SIZE}`} preserveAspectRatio="none" role="img">
        <title>{`Totals over ${count(last.hands, "hand")}, ending with ${listOf(ends)}.`}</title>
        {ticks.map((tick) => (
          <line class={tick === 0 ? "zero" : "grid"} x1="0" x2={VIEW_BOX_SIZE} y1={y(tick)} y2={y(tick)} />
        ))}
        {lines.map(({ seat }, index) => (
          <g class={`series-${index}`}>
            {adjusts && <polyline class="adjusted" points={path((point) => estimated(point)?.[seat])} />}
            <polyline points={path((point) => point.totals[seat])} />
          </g>
        ))}
      </svg>
      {swings.length > 0 && (
        // biome-ignore lint/a11y/noSvgWithoutTitle: It only holds links, which have titles of their own.
        <svg class="swings">
          {swings.map(({ hands, total, label, href }) => (
            <a href={href} aria-label={label}>
              <title>{label}</title>
              <circle
                cx={`${((100 * hands) / last.hands).toFixed(1)}%`}
                cy={`${(100 * y(total / unit)) / VIEW_BOX_SIZE}%`}
                r="5"
              />
            </a>
          ))}
        </svg>
      )}
      <div class="chart-x" aria-hidden="true">
        <span>0</span>
        <span>{count(last.hands, "hand")}</span>
      </div>
      <figcaption>
        {lines.map(({ seat, name }, index) => (
          <span class={`legend series-${index}`}>
            {name} {signed(last.totals[seat], scale)}
          </span>
        ))}
        {adjusts && (
          <span class="legend adjusted">
            {estimator === "all-in" ? "All-in adjusted" : "Without luck"}
            {lines.length === 1 && ` ${signed(roughly(estimated(last)?.[lines[0].seat] ?? 0, scale), scale)}`}
          </span>
        )}
        {swings.length > 0 && <span class="legend swing">A big pot: open its replay</span>}
      </figcaption>
    </figure>
  );
}

/** Round, evenly spaced values from the top down, which cover the range and zero. */
function ticksFor(min: number, max: number): number[] {
  const rough = Math.max(max - min, 1) / 4;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((times) => times * power >= rough) ?? 10);
  const high = Math.max(Math.ceil(max / step), min < 0 ? 0 : 1);
  return Array.from({ length: high - Math.floor(min / step) + 1 }, (_, index) => (high - index) * step);
}
