import type { JSX } from "hono/jsx/jsx-runtime";
import { bigBlind, type Game } from "../../core/poker/game.ts";
import { makeAmount, makeNumber } from "../../core/poker/notation/amount.ts";
import { identifyGame } from "../../core/poker/shipped-games.ts";
import { type PlayerRecord, rateOf } from "../../core/results/figures/record.ts";
import type { MatchSummary } from "../../core/store/matches/queries.ts";
import { Layout, useScale } from "../components/layout.tsx";
import { MatchList } from "../components/match-list.tsx";
import { count, listOf, signed, trend } from "../wording.ts";
import { DataTable } from "./data-table.tsx";
import { Headline, RateFigure, roughly } from "./headline.tsx";
import { Pager } from "./pager.tsx";

const MATCHES_PER_PAGE = 20;

interface RecordProps {
  readonly player: string;
  readonly overall: PlayerRecord;
  readonly rows: readonly RecordRow[];
  readonly matches: readonly MatchSummary[];
  /** Whether the player has older matches than these. */
  readonly truncated: boolean;
  readonly page: number;
  /** "match" or "all", just after the player has deleted that. */
  readonly deleted: string | undefined;
}

/** A player's sums over the matches of one game against one set of opponents. */
export interface RecordRow {
  readonly game: Game;
  readonly opponents: readonly string[];
  readonly matches: number;
  readonly record: PlayerRecord;
}

export function RecordPage(props: RecordProps): JSX.Element {
  const { player, rows, matches, page, deleted } = props;
  const pages = Math.ceil(matches.length / MATCHES_PER_PAGE);
  const shown = Math.min(page, pages);
  return (
    <Layout title="Your record">
      <h1>Your record</h1>
      {deleted !== undefined && (
        <p class="notice good" role="status">
          {deleted === "all" ? "All your data has been deleted." : "The match has been deleted."}
        </p>
      )}
      {matches.length === 0 && (
        <form class="panel centred" method="post" action="/play">
          <p class="empty">
            Nothing yet. Once you have played, this page sums your results against each bot and game.
          </p>
          <button type="submit" class="primary large">
            Play now
          </button>
        </form>
      )}
      {rows.length > 0 && <Sums {...props} />}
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

function Sums({ overall, rows, matches, truncated }: RecordProps): JSX.Element {
  const own = useScale(rows[0].game);
  // The chips of games with different blinds cannot be added up.
  const scale = rows.every(({ game }) => bigBlind(game) === own.bigBlind)
    ? own
    : { ...own, units: "bb" as const };
  const total = overall.total * scale.bigBlind;
  const standing =
    trend(total) === "level" ? "all square" : `${trend(total)} ${makeAmount(Math.abs(total), scale)}`;
  return (
    <section class="panel">
      <Headline
        outcome={`You are ${standing} after ${count(overall.hands, "hand")}`}
        own
        luck={{ chips: overall.luck * scale.bigBlind, allInsOnly: !overall.adjusted }}
        rate={rateOf(overall)}
        scale={scale}
      />
      <DataTable
        label="Record"
        headings={["Game and opponents", "Hands", "Total", "Luck", "Adjusted mbb/hand"]}
        rows={rows.map(({ game, opponents, matches, record }) => {
          const scale = useScale(game);
          const [total, luck] = [record.total * scale.bigBlind, record.luck * scale.bigBlind];
          return [
            <>
              {identifyGame(game).title}{" "}
              <span class="aside muted">
                against {listOf(opponents)}, {count(matches, "match", "matches")}
              </span>
            </>,
            makeNumber(record.hands),
            <b class={trend(total)}>{signed(total, scale)}</b>,
            record.adjusted || trend(luck) !== "level" ? signed(roughly(luck, scale), scale) : "–",
            <RateFigure {...rateOf(record)} />,
          ];
        })}
      />
      <p class="hint">
        Rates have their 95% intervals. Luck that depends on other players' hidden cards is counted once a
        match has ended.
        {truncated && ` These are your latest ${makeNumber(matches.length)} matches.`}
      </p>
    </section>
  );
}
