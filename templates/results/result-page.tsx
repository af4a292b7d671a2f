import type { JSX } from "preact";
import { fitsPhh } from "../../core/histories/phh/game.ts";
import { fitsPokerStars } from "../../core/histories/pokerstars/writer.ts";
import { bigBlind, type Game, MAX_PLAYERS } from "../../core/poker/game.ts";
import type { SeriesPoint } from "../../core/results/figures/series.ts";
import type { Summary } from "../../core/results/figures/summary.ts";
import type { HandRecord } from "../../core/store/hands/document.ts";
import { gameOf, hasEnded } from "../../core/store/matches/document.ts";
import { ledgerOf } from "../../core/store/matches/house.ts";
import type { ReviewView } from "../../handlers/operations/views.ts";
import { ReviewPanel } from "../coach/review-panel.tsx";
import { Layout, useScale } from "../components/layout.tsx";
import { MatchFacts } from "../components/match-facts.tsx";
import { BiggestPots, StandingsPanel } from "../house/result.tsx";
import { ranked } from "../house/standing.ts";
import { matchPath } from "../paths.ts";
import { StudyNotice } from "../studies/study-notice.tsx";
import { endingSentence } from "../table/status.ts";
import { nameOf } from "../table/story.ts";
import type { ShownHand, Viewer } from "../table/view.ts";
import { percent } from "../wording.ts";
import { DataTable } from "./data-table.tsx";
import { ResultsHeader } from "./results-header.tsx";
import { useTerms } from "./terms.tsx";
import { TotalsPanel } from "./totals-panel.tsx";
import { WinningsPanel } from "./winnings-panel.tsx";

interface ResultProps {
  readonly viewer: Viewer;
  readonly summary: Summary;
  readonly points: SeriesPoint[];
  readonly review: ReviewView | null;
  /** The hands with the biggest pots. */
  readonly biggest: readonly HandRecord[];
  /** The same hands, with the cards that the viewer may see. */
  readonly biggestShown: readonly ShownHand[];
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
          match.house ? (
            <HouseFigures {...props} game={game} />
          ) : (
            <Figures {...props} game={game} />
          )
        ) : (
          <p class="panel empty">
            {pending ? "Working out the result…" : "No hand has been finished, so there is no result."}
          </p>
        )}
      </div>
      <ReviewPanel viewer={viewer} review={props.review} />
      <div class="columns">
        <section class="panel">
          <h2>The {match.house ? "game" : "match"}</h2>
          <MatchFacts match={match} takesPart={viewer.takesPart} />
        </section>
        {viewer.takesPart && <Downloads viewer={viewer} game={game} />}
      </div>
    </Layout>
  );
}

function Figures(props: ResultProps & { game: Game }): JSX.Element {
  const { viewer, summary, game } = props;
  const { players: results, ranked: order } = summary;
  const scale = useScale(game);
  // With two players each line mirrors the other, so only one is drawn.
  const drawn = results.length === 2 ? [viewer.seat ?? order[0]] : order.slice(0, MAX_PLAYERS);
  return (
    <>
      <WinningsPanel {...props} scale={scale} />
      <TotalsPanel {...props} drawn={drawn} estimator={results[0].luckAdjusted?.estimator} scale={scale} />
      <StylePanel viewer={viewer} summary={summary} players={order} />
    </>
  );
}

/** Friends want to know who won, and how. One evening's rate would tell them nothing. */
function HouseFigures(props: ResultProps & { game: Game }): JSX.Element {
  const { viewer, summary, biggest, game } = props;
  const rows = ranked(ledgerOf(viewer.match));
  const players = rows.map(({ player }) => player).filter((player) => summary.players[player].hands > 0);
  const drawn = players.filter((player, rank) => rank < MAX_PLAYERS - 1 || player === viewer.seat);
  const scale = { units: "chips", bigBlind: bigBlind(game) } as const;
  return (
    <>
      <div class="columns">
        <StandingsPanel viewer={viewer} rows={rows} />
        <BiggestPots viewer={viewer} hands={props.biggestShown} />
      </div>
      <TotalsPanel
        viewer={viewer}
        points={props.points}
        drawn={drawn}
        biggest={biggest}
        estimator={undefined}
        scale={scale}
      />
      <StylePanel viewer={viewer} summary={summary} players={players} />
    </>
  );
}

function StylePanel({
  viewer,
  summary,
  players,
}: Pick<ResultProps, "viewer" | "summary"> & { players: readonly number[] }): JSX.Element {
  const { entered, raised } = useTerms();
  return (
    <section class="panel">
      <h2>Style of play</h2>
      <DataTable
        label="Rates"
        headings={["Player", entered, raised, "Aggression", "Showdown"]}
        rows={players.map((player) => {
          const { voluntaryEntry, raise, aggression, showdown } = summary.players[player].rates;
          return [nameOf(viewer, player), ...[voluntaryEntry, raise, aggression, showdown].map(percent)];
        })}
      />
      <p class="hint">
        {entered} and {raised} count the hands in which a player chose to put chips in, or raised, in the
        first round. Aggression is the share of bets and raises among all actions but checks.
      </p>
    </section>
  );
}

function Downloads({ viewer: { match }, game }: { viewer: Viewer; game: Game }): JSX.Element {
  const isReady = hasEnded(match) || match.run !== undefined || match.house !== undefined;
  const files = [
    match.house
      ? ["ledger.csv", "Ledger", "as CSV"]
      : ["log", "ACPC log", "for the reference tools and acpc-poker score"],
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
        {!match.house && (
          <li>
            <a href={matchPath(match, "game")}>Game definition</a>
          </li>
        )}
      </ul>
      {match.house && (
        <p class="hint">
          There is no ACPC log, since it cannot state stacks, blinds and players that change.
        </p>
      )}
      {!isReady && <p class="hint">The hands can be downloaded once the match has ended.</p>}
    </section>
  );
}
