import type { JSX } from "preact";
import { makeAmount, type Scale } from "../../core/poker/notation/amount.ts";
import type { Summary } from "../../core/results/figures/summary.ts";
import type { EstimatorName } from "../../core/results/luck/estimates.ts";
import { NOISY_ADJUSTMENT } from "../../core/results/verdict/sentence.ts";
import { hasEnded, shownName } from "../../core/store/matches/document.ts";
import { namesFor } from "../table/story.ts";
import type { Viewer } from "../table/view.ts";
import { count, signedColumn, trend } from "../wording.ts";
import { DataTable } from "./data-table.tsx";
import { Headline, roughly } from "./headline.tsx";
import { RateFigure, useTerms } from "./terms.tsx";

interface WinningsProps {
  readonly viewer: Viewer;
  readonly summary: Summary;
  readonly pending: boolean;
  readonly withheld: boolean;
  readonly scale: Scale;
}

const METHODS: Readonly<Record<EstimatorName, string>> = {
  "all-in": "The adjustment pays each all-in its mean over every possible board.",
  cards: "The adjustment takes out what each deal was worth to each player, as judged from everyone's cards.",
  aivat:
    "The adjustment, AIVAT, takes out the luck of the cards, the position and the bot's own random choices.",
};

/** What everyone won, with and without luck, and what that shows. */
export function WinningsPanel(props: WinningsProps): JSX.Element {
  const { viewer, summary, scale } = props;
  const { players } = summary;
  const { unit, meaning } = useTerms();
  const { match, seat } = viewer;
  // Someone without a seat reads about whoever did best.
  const subject = seat ?? match.totals.indexOf(Math.max(...match.totals));
  const adjusted = players[subject].luckAdjusted;
  const leading = summary.adjustmentIsNoisy ? null : adjusted;
  const luck = leading
    ? { chips: players[subject].total - leading.total, allInsOnly: leading.estimator === "all-in" }
    : null;
  const notice = noticeOf(props);
  return (
    <section class="panel">
      <Headline
        outcome={outcomeOf(viewer, subject, scale)}
        own={seat !== null}
        luck={luck}
        rate={leading ?? players[subject]}
        scale={scale}
      />
      <p>{summary.verdict}</p>
      <WinningsTable {...props} />
      <p class="hint">
        {unit} is {meaning}, with its 95% interval
        {players.some(({ ci95 }) => ci95 === null) &&
          "; an interval needs at least two hands with different results"}
        . {adjusted && METHODS[adjusted.estimator]} {summary.adjustmentIsNoisy && NOISY_ADJUSTMENT}
      </p>
      {notice && <p class="notice">{notice}</p>}
    </section>
  );
}

/** The adjusted figures have columns only if they differ from the chips. */
function WinningsTable({ viewer, summary: { players, ranked }, scale }: WinningsProps): JSX.Element {
  const names = namesFor(viewer);
  const { unit } = useTerms();
  const adjusted = players.flatMap(({ luckAdjusted }) =>
    luckAdjusted ? { ...luckAdjusted, total: roughly(luckAdjusted.total, scale) } : [],
  );
  const adjusts =
    adjusted.length === players.length &&
    players.some(({ total, luckAdjusted }) => trend(total - (luckAdjusted?.total ?? total)) !== "level");
  const columns = (adjusts ? [players, adjusted] : [players]).map((results) => ({
    results,
    print: signedColumn(
      results.map(({ total }) => total),
      scale,
    ),
  }));
  return (
    <DataTable
      label="Winnings"
      headings={["Player", "Total", unit, ...(adjusts ? ["Adjusted total", `Adjusted ${unit}`] : [])]}
      rows={ranked.map((index) => [
        names[index],
        ...columns.flatMap(({ results, print }) => [
          <b class={trend(results[index].total)}>{print(results[index].total)}</b>,
          <RateFigure rate={results[index]} column={results} />,
        ]),
      ])}
    />
  );
}

/** Why a figure is missing, if one is. */
function noticeOf({ viewer, summary, pending, withheld }: WinningsProps): string | null {
  const whole = summary.hands === viewer.match.handsPlayed;
  if (pending && !whole)
    return `Still working out the luck; these figures cover the first ${count(summary.hands, "hand")}.`;
  if (withheld && viewer.match.foldedCards === "private")
    return "The luck of the deals depends on folded cards, which stay private in this match.";
  if (withheld)
    return "The luck of the deals depends on hidden cards, so only the players see it, once the match has ended.";
  if (pending) return "Still working out the luck.";
  if (viewer.match.source.kind === "joined" || summary.players.some(({ luckAdjusted }) => !luckAdjusted))
    return "The luck of the deals cannot be worked out: it needs folded players' cards, and only one seat's view is known.";
  return null;
}

function outcomeOf({ match, seat }: Viewer, subject: number, scale: Scale): string {
  const total = match.totals[subject];
  const name = seat === null ? shownName(match.seats[subject]) : "You";
  const is = seat === null ? "is" : "are";
  if (trend(total) === "level") return `${name} ${is} all square`;
  const verb = hasEnded(match) ? (total > 0 ? "won" : "lost") : `${is} ${trend(total)}`;
  return `${name} ${verb} ${makeAmount(Math.abs(total), scale)}`;
}
