import type { JSX } from "preact";
import { makeAmount, makeNumber } from "../../core/poker/notation/amount.ts";
import { type PlayerRecord, rateOf } from "../../core/results/figures/record.ts";
import type { SeriesPoint } from "../../core/results/figures/series.ts";
import type { MatchSummary } from "../../core/store/matches/queries.ts";
import type { LossTrendView, RecordRow } from "../../handlers/operations/views.ts";
import { LossTrend } from "../coach/loss-trend.tsx";
import { Layout, useScale } from "../components/layout.tsx";
import { MatchList } from "../components/match-list.tsx";
import { PlayNow } from "../components/play-now.tsx";
import { When } from "../components/when.tsx";
import { count, gameTitle, listOf, signedColumn, trend } from "../wording.ts";
import { Chart } from "./chart.tsx";
import { DataTable } from "./data-table.tsx";
import { Headline, roughly } from "./headline.tsx";
import { Pager } from "./pager.tsx";
import { RateFigure, useTerms } from "./terms.tsx";

const MATCHES_PER_PAGE = 20;

interface RecordProps {
  readonly player: string;
  readonly overall: PlayerRecord;
  readonly rows: readonly RecordRow[];
  readonly losses: LossTrendView;
  /** In big blinds. */
  readonly line: readonly SeriesPoint[];
  readonly matches: readonly MatchSummary[];
  /** Whether the player has older matches than these. */
  readonly truncated: boolean;
  readonly page: number;
  /** "match" or "all", just after the player has deleted that. */
  readonly deleted: string | undefined;
}

export function RecordPage(props: RecordProps): JSX.Element {
  const { player, rows, matches, page, deleted } = props;
  const pages = Math.ceil(matches.length / MATCHES_PER_PAGE);
  const shown = Math.min(page, pages);
  return (
    <Layout title="Your record">
      <h1>Your record</h1>
      <p class="hint">
        These are the hands that you played here. <a href="/hands">Your imported hands</a> have a page of
        their own.
      </p>
      {deleted !== undefined && (
        <p class="notice good" role="status">
          {deleted === "all" ? "All your data has been deleted." : "The match has been deleted."}
        </p>
      )}
      {matches.length === 0 && (
        <section class="panel centred">
          <p class="empty">
            Nothing yet. Once you have played, this page sums your results against each bot and game.
          </p>
          <PlayNow />
        </section>
      )}
      {rows.length > 0 && <Sums {...props} />}
      <LossTrend {...props.losses} />
      {matches.length > 0 && (
        <section class="panel">
          <h2>Matches</h2>
          <MatchList
            matches={matches.slice((shown - 1) * MATCHES_PER_PAGE, shown * MATCHES_PER_PAGE)}
            player={player}
            deletable
          />
          <Pager page={shown} pages={pages} href={(to) => `/me?page=${to}`} />
        </section>
      )}
      {deleted !== "all" && (
        <p class="hint">
          <a href="/me/delete">Delete all your data</a>
        </p>
      )}
    </Layout>
  );
}

function Sums({ overall, rows, line, matches, truncated }: RecordProps): JSX.Element {
  const own = useScale(rows[0].game);
  // The chips of games with different blinds cannot be added up.
  const scale = rows.every(({ bigBlind }) => bigBlind === own.bigBlind)
    ? own
    : { ...own, units: "bb" as const };
  const total = overall.total * scale.bigBlind;
  const standing =
    trend(total) === "level" ? "all square" : `${trend(total)} ${makeAmount(Math.abs(total), scale)}`;
  const { unit } = useTerms();
  const knowsLuck = ({ adjusted, luck }: PlayerRecord): boolean => adjusted || trend(luck) !== "level";
  const showsLuck = rows.some(({ record }) => knowsLuck(record));
  const inChips = (blinds: readonly number[] = []): number[] => blinds.map((each) => each * scale.bigBlind);
  const points = line.map(({ hands, totals, estimates }) => ({
    hands,
    totals: inChips(totals),
    estimates: { cards: inChips(estimates.cards) },
  }));
  const rates = rows.map(({ record }) => rateOf(record));
  const printTotal = signedColumn(
    rows.map(({ record }) => record.total * scale.bigBlind),
    scale,
  );
  const roughLuck = ({ luck }: PlayerRecord): number => roughly(luck * scale.bigBlind, scale);
  const printLuck = signedColumn(
    rows.map(({ record }) => roughLuck(record)),
    scale,
  );
  return (
    <section class="panel">
      <Headline
        outcome={`You are ${standing} after ${count(overall.hands, "hand")}`}
        own
        luck={{ chips: overall.luck * scale.bigBlind, allInsOnly: !overall.adjusted }}
        rate={rateOf(overall)}
        scale={scale}
      />
      {points.length > 2 && (
        <Chart
          points={points}
          lines={[{ seat: 0, name: "After each match" }]}
          estimator="cards"
          scale={scale}
        />
      )}
      <DataTable
        label="Record"
        headings={[
          "Game and opponents",
          "Hands",
          "Total",
          ...(showsLuck ? ["Luck", `Adjusted ${unit}`] : [unit]),
        ]}
        rows={rows.map((row, index) => [
          <RowHeading {...row} />,
          makeNumber(row.record.hands),
          <b class={trend(row.record.total * scale.bigBlind)}>
            {printTotal(row.record.total * scale.bigBlind)}
          </b>,
          ...(showsLuck ? [knowsLuck(row.record) ? printLuck(roughLuck(row.record)) : "–"] : []),
          <RateFigure rate={rates[index]} column={rates} />,
        ])}
      />
      <p class="hint">
        Rates have their 95% intervals. Luck that depends on other players' hidden cards is counted once a
        match has ended.
        {matches.some(({ house }) => house?.format === "tournament") &&
          " Tournaments are not in these sums: the list below has your places."}
        {truncated && ` These are your latest ${makeNumber(matches.length)} matches.`}
      </p>
    </section>
  );
}

function RowHeading({ game, isCash, opponents, matches, first, last }: RecordRow): JSX.Element {
  return (
    <>
      {isCash ? "Cash game" : gameTitle(game)}{" "}
      <span class="aside muted">
        against {listOf(opponents)}, {count(matches, "match", "matches")},{" "}
        {first.toISOString().slice(0, 10) !== last.toISOString().slice(0, 10) && (
          <>
            <When at={first} /> to{" "}
          </>
        )}
        <When at={last} />
      </span>
    </>
  );
}
