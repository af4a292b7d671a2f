import type { JSX } from "preact";
import { fitsPhh } from "../../core/histories/phh/game.ts";
import { fitsPokerStars } from "../../core/histories/pokerstars/writer.ts";
import { type Game, MAX_PLAYERS } from "../../core/poker/game.ts";
import type { SeriesPoint } from "../../core/results/figures/series.ts";
import type { Summary } from "../../core/results/figures/summary.ts";
import type { HandRecord } from "../../core/store/hands/document.ts";
import { ofPlayer } from "../../core/store/hands/seating.ts";
import { gameOf, hasEnded } from "../../core/store/matches/document.ts";
import type { ReviewView } from "../../handlers/operations/views.ts";
import { ReviewPanel } from "../coach/review-panel.tsx";
import { Layout, useScale } from "../components/layout.tsx";
import { MatchFacts } from "../components/match-facts.tsx";
import { matchPath, replayPath } from "../paths.ts";
import { StudyNotice } from "../studies/study-notice.tsx";
import { endingSentence } from "../table/status.ts";
import { namesFor } from "../table/story.ts";
import type { Viewer } from "../table/view.ts";
import { percent, signed } from "../wording.ts";
import { Chart } from "./chart.tsx";
import { DataTable } from "./data-table.tsx";
import { ResultsHeader } from "./results-header.tsx";
import { useTerms } from "./terms.tsx";
import { WinningsPanel } from "./winnings-panel.tsx";

interface ResultProps {
  readonly viewer: Viewer;
  readonly summary: Summary;
  readonly points: SeriesPoint[];
  readonly review: ReviewView | null;
  /** The hands with the biggest pots. */
  readonly biggest: readonly HandRecord[];
  /** Whether the sidecar has more to add. */
  readonly pending: boolean;
  /** Whether the best estimate of luck is kept from this viewer. */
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
      <ResultsHeader viewer={viewer} current="result" />
      <StudyNotice viewer={viewer} />
      {match.reason && (
        <p class={match.status === "aborted" && !match.leaver ? "notice bad" : "notice"}>
          {match.status === "aborted" ? endingSentence(viewer) : match.reason}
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
          <p class="panel empty">
            {pending ? "Working out the result…" : "No hand has been finished, so there is no result."}
          </p>
        )}
      </div>
      <ReviewPanel viewer={viewer} review={props.review} />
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
  const { viewer, summary, points, game } = props;
  const { players: results, ranked } = summary;
  const scale = useScale(game);
  const { match, seat } = viewer;
  const { entered, raised } = useTerms();
  const names = namesFor(viewer);
  // With two players each line mirrors the other, so only one is drawn.
  const drawn = results.length === 2 ? [seat ?? ranked[0]] : ranked.slice(0, MAX_PLAYERS);
  const swings = props.biggest.flatMap((record) => {
    const { index } = record;
    const won = (player: number): number => ofPlayer(record, record.payoffs, player) ?? 0;
    const line = drawn.includes(seat ?? -1)
      ? (seat ?? 0)
      : drawn.reduce((best, each) => (won(each) > won(best) ? each : best));
    if (index >= summary.hands || won(line) === 0) return [];
    const label = `Hand ${index + 1}: ${names[line]} ${signed(won(line), scale)}`;
    return {
      hands: index + 1,
      total: ofPlayer(record, record.totals, line) ?? 0,
      label,
      href: replayPath(match, index),
    };
  });
  return (
    <>
      <WinningsPanel {...props} scale={scale} />
      <section class="panel">
        <h2>Total over the match, in {scale.units === "bb" ? "big blinds" : "chips"}</h2>
        <Chart
          points={points}
          lines={drawn.map((index) => ({ seat: index, name: names[index] }))}
          swings={swings}
          estimator={results[0].luckAdjusted?.estimator}
          scale={scale}
        />
      </section>
      <section class="panel">
        <h2>Style of play</h2>
        <DataTable
          label="Rates"
          headings={["Player", entered, raised, "Aggression", "Showdown"]}
          rows={ranked.map((index) => {
            const { voluntaryEntry, raise, aggression, showdown } = results[index].rates;
            return [names[index], ...[voluntaryEntry, raise, aggression, showdown].map(percent)];
          })}
        />
        <p class="hint">
          {entered} and {raised} count the hands in which a player chose to put chips in, or raised, in the
          first round. Aggression is the share of bets and raises among all actions but checks.
        </p>
      </section>
    </>
  );
}

function Downloads({ viewer: { match }, game }: { viewer: Viewer; game: Game }): JSX.Element {
  const isReady = hasEnded(match) || match.run !== undefined;
  const files = [
    ["log", "ACPC log", "for the reference tools and acpc-poker score"],
    ["csv", "CSV", "a row for each player in each hand"],
    ...(fitsPhh(game) ? [["phhs", "PHH", "for PokerKit and other hand-history tools"]] : []),
    ...(fitsPokerStars(game) ? [["txt", "PokerStars-style text", "for players' trackers"]] : []),
  ];
  return (
    <section class="panel">
      <h2>Download</h2>
      <ul class="link-list">
        {isReady &&
          files.map(([path, label, use]) => (
            <li>
              <a href={matchPath(match, path)}>{label}</a>, {use}
            </li>
          ))}
        <li>
          <a href={matchPath(match, "game")}>Game definition</a>
        </li>
      </ul>
      {!isReady && <p class="hint">The hands can be downloaded once the match has ended.</p>}
    </section>
  );
}
