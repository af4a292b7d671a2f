import type { JSX } from "hono/jsx/jsx-runtime";
import type { Game } from "../../core/poker/game.ts";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import { identifyGame } from "../../core/poker/shipped-games.ts";
import type { MatchSummary } from "../../core/store/matches/queries.ts";
import { Layout, useScale } from "../components/layout.tsx";
import { MatchList } from "../components/match-list.tsx";
import { count, listOf, signed, signedNumber, trend } from "../wording.ts";
import { DataTable } from "./data-table.tsx";
import { Pager } from "./pager.tsx";

const MATCHES_PER_PAGE = 20;

interface RecordProps {
  readonly player: string;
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
  readonly hands: number;
  readonly total: number;
  readonly mbbPerHand: number;
}

export function RecordPage({ player, rows, matches, truncated, page, deleted }: RecordProps): JSX.Element {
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
      {rows.length > 0 && (
        <section class="panel">
          <h2>By game and opponent</h2>
          <DataTable
            label="Record"
            headings={["Game and opponents", "Hands", "Total", "mbb/hand"]}
            rows={rows.map((row) => {
              const { game } = row;
              return [
                <>
                  {identifyGame(game).title}{" "}
                  <span class="aside muted">
                    against {listOf(row.opponents)}, {count(row.matches, "match", "matches")}
                  </span>
                </>,
                makeNumber(row.hands),
                <b class={trend(row.total)}>{signed(row.total, useScale(game))}</b>,
                signedNumber(row.mbbPerHand),
              ];
            })}
          />
          <p class="hint">
            A rate over a few hundred hands is mostly luck. Each match's result gives its interval.
            {truncated && ` These are your latest ${makeNumber(matches.length)} matches.`}
          </p>
        </section>
      )}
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
