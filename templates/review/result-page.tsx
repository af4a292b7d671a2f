import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Game } from "../../core/poker/game.ts";
import { makeAmount, makeNumber, type Scale } from "../../core/poker/notation/amount.ts";
import { canExportPhh } from "../../core/results/export/phh.ts";
import type { SeriesPoint } from "../../core/results/figures/series.ts";
import type { Summary } from "../../core/results/figures/summary.ts";
import { gameOf, hasEnded } from "../../core/store/matches/document.ts";
import { Layout, useScale } from "../components/layout.tsx";
import { MatchFacts } from "../components/match-facts.tsx";
import { matchPath } from "../paths.ts";
import { namesFor } from "../table/story.ts";
import type { Viewer } from "../table/view.ts";
import { count, percent, signed, signedNumber, trend } from "../wording.ts";
import { Chart } from "./chart.tsx";
import { DataTable } from "./data-table.tsx";
import { ReviewHeader } from "./review-header.tsx";

interface ResultProps {
  readonly viewer: Viewer;
  readonly summary: Summary;
  readonly points: SeriesPoint[];
  /** Whether the sidecar has more to add. */
  readonly pending: boolean;
  /** Whether the all-in values are kept from this viewer. */
  readonly withheld: boolean;
}

export function ResultPage(props: ResultProps): JSX.Element {
  const { viewer, summary, pending } = props;
  const { match } = viewer;
  const game = gameOf(match);
  const again = pending && {
    "hx-get": matchPath(match, "result"),
    "hx-trigger": "every 2s",
    "hx-select": "#figures",
    "hx-swap": "outerHTML",
  };
  return (
    <Layout title={`Result · ${match.name}`}>
      <ReviewHeader viewer={viewer} current="result" />
      {match.reason && (
        <p class={match.status === "aborted" ? "notice bad" : "notice"}>
          {match.status === "aborted" && "The match ended early. "}
          {match.reason}
        </p>
      )}
      {match.detail && viewer.hosts && (
        <section class="panel">
          <h2>The end of the bot's standard error</h2>
          <pre>{match.detail}</pre>
        </section>
      )}
      <div class="stack" id="figures" {...again}>
        {summary.hands > 0 ? (
          <Figures {...props} game={game} />
        ) : (
          <p class="panel empty">No hand has been finished, so there is no result.</p>
        )}
      </div>
      <div class="columns">
        <section class="panel">
          <h2>The match</h2>
          <MatchFacts match={match} takesPart={viewer.takesPart} />
        </section>
        {viewer.takesPart && <Downloads viewer={viewer} game={game} />}
      </div>
    </Layout>
  );
}

function Figures(props: ResultProps & { game: Game }): JSX.Element {
  const { viewer, summary, points, pending, withheld, game } = props;
  const { players: results, ranked } = summary;
  const scale = useScale(game);
  const { match, seat } = viewer;
  const names = namesFor(viewer);
  const chips = (total: number | null): JSX.Element =>
    total === null ? <span>–</span> : <b class={trend(total)}>{signed(total, scale)}</b>;
  const rate = (mbb: number | null, ci95: number | null): Child =>
    mbb === null ? (
      "–"
    ) : (
      <>
        {signedNumber(mbb)} <span class="aside">± {ci95 === null ? "?" : makeNumber(ci95)}</span>
      </>
    );
  // With two players each line mirrors the other, so only one is drawn.
  const drawn = game.players === 2 ? [seat ?? ranked[0]] : ranked;
  return (
    <>
      <section class="panel">
        <h2 class="outcome">{outcomeOf(viewer, scale)}</h2>
        <p>{summary.verdict}</p>
        <DataTable
          label="Winnings"
          headings={["Player", "Total", "mbb/hand", "Adjusted total", "Adjusted mbb/hand"]}
          rows={ranked.map((index) => {
            const result = results[index];
            return [
              names[index],
              chips(result.total),
              rate(result.mbbPerHand, result.ci95),
              chips(result.allInAdjustedTotal),
              rate(result.allInAdjustedMbbPerHand, result.allInAdjustedCi95),
            ];
          })}
        />
        <p class="hint">
          mbb/hand is thousandths of a big blind a hand, with its 95% interval
          {results.some(({ ci95 }) => ci95 === null) &&
            "; an interval needs at least two hands with different results"}
          . All-in adjustment pays each all-in its mean over every possible board.
        </p>
        {withheld && (
          <p class="notice">
            The all-in adjustment depends on folded cards, so only the players see it, once the match has
            ended.
          </p>
        )}
        {pending && !withheld && (
          <p class="notice">
            Still working out the all-in values
            {summary.hands < match.handsPlayed &&
              `; these figures cover the first ${count(summary.hands, "hand")}`}
            .
          </p>
        )}
        {!pending && !withheld && results.some(({ allInAdjustedTotal }) => allInAdjustedTotal === null) && (
          <p class="notice">
            The all-in adjustment cannot be computed: it needs folded players' cards, and only one seat's view
            is known.
          </p>
        )}
      </section>
      <section class="panel">
        <h2>Total over the match, in {scale.units === "bb" ? "big blinds" : "chips"}</h2>
        <Chart
          points={points}
          lines={drawn.map((index) => ({ seat: index, name: names[index] }))}
          scale={scale}
        />
      </section>
      <section class="panel">
        <h2>Style of play</h2>
        <DataTable
          label="Rates"
          headings={["Player", "Entered", "Raised", "Aggression", "Showdown"]}
          rows={ranked.map((index) => {
            const { voluntaryEntry, raise, aggression, showdown } = results[index].rates;
            return [names[index], ...[voluntaryEntry, raise, aggression, showdown].map(percent)];
          })}
        />
        <p class="hint">
          Entered and raised are the hands in which a player chose to put chips in, or raised, in the first
          round. Aggression is the share of bets and raises among all actions but checks.
        </p>
      </section>
    </>
  );
}

/** How the viewer did, or for someone without a seat, who did best. */
function outcomeOf({ match, seat }: Viewer, scale: Scale): string {
  const subject = seat ?? match.totals.indexOf(Math.max(...match.totals));
  const total = match.totals[subject];
  if (trend(total) === "level") return seat === null ? "All square" : "You are all square";
  const present = `${seat === null ? "is" : "are"} ${trend(total)}`;
  const verb = hasEnded(match) ? (total > 0 ? "won" : "lost") : present;
  return `${seat === null ? match.seats[subject].name : "You"} ${verb} ${makeAmount(Math.abs(total), scale)}`;
}

function Downloads({ viewer: { match }, game }: { viewer: Viewer; game: Game }): JSX.Element {
  const files = [
    ["log", "ACPC log", "for the reference tools and acpc-poker score"],
    ["csv", "CSV", "a row for each player in each hand"],
    ...(canExportPhh(game) ? [["phhs", "PHH", "for PokerKit and other hand-history tools"]] : []),
  ];
  return (
    <section class="panel">
      <h2>Download</h2>
      <ul class="link-list">
        {hasEnded(match) &&
          files.map(([path, label, use]) => (
            <li>
              <a href={matchPath(match, path)}>{label}</a>, {use}
            </li>
          ))}
        <li>
          <a href={matchPath(match, "game")}>Game definition</a>
        </li>
      </ul>
      {!hasEnded(match) && <p class="hint">The hands can be downloaded once the match has ended.</p>}
    </section>
  );
}
