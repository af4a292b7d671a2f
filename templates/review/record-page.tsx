import type { JSX } from "hono/jsx/jsx-runtime";
import { bigBlind } from "../../core/poker/game.ts";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import { identifyGame } from "../../core/poker/shipped-games.ts";
import { gameOf, type Seat, seatOf } from "../../core/store/matches/document.ts";
import type { MatchSummary } from "../../core/store/matches/queries.ts";
import { Layout, useScale } from "../components/layout.tsx";
import { MatchList } from "../components/match-list.tsx";
import { count, listOf, signed, signedNumber, trend } from "../wording.ts";
import { DataTable } from "./data-table.tsx";
import { Pager } from "./pager.tsx";

const MATCHES_PER_PAGE = 20;

interface RecordProps {
  readonly player: string;
  readonly matches: readonly MatchSummary[];
  /** Whether the player has older matches than these. */
  readonly truncated: boolean;
  readonly page: number;
  /** "match" or "all", just after the player has deleted that. */
  readonly deleted: string | undefined;
}

interface RecordRow {
  readonly definition: string;
  readonly against: string;
  matches: number;
  hands: number;
  total: number;
}

export function RecordPage({ player, matches, truncated, page, deleted }: RecordProps): JSX.Element {
  const rows = recordRows(matches, player);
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
              const game = gameOf(row);
              return [
                <>
                  {identifyGame(game).title}{" "}
                  <span class="aside muted">
                    against {row.against}, {count(row.matches, "match", "matches")}
                  </span>
                </>,
                makeNumber(row.hands),
                <b class={trend(row.total)}>{signed(row.total, useScale(game))}</b>,
                signedNumber((1000 * row.total) / row.hands / bigBlind(game)),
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

function opponentOf(seat: Seat): string {
  if (seat.kind === "bot") return seat.bot;
  return { host: "people", guest: "people", agent: "agents", remote: "players at other dealers" }[seat.kind];
}

/** The player's sums for each game and set of opponents, the most played first. */
function recordRows(matches: readonly MatchSummary[], player: string): RecordRow[] {
  const rows = new Map<string, RecordRow>();
  for (const match of matches) {
    const seat = seatOf(match, player);
    if (seat === null || match.handsPlayed === 0) continue;
    const { definition } = match;
    const against = listOf(
      [...new Set(match.seats.filter((_, index) => index !== seat).map(opponentOf))].sort(),
    );
    const row = rows.get(definition + against) ?? { definition, against, matches: 0, hands: 0, total: 0 };
    row.matches++;
    row.hands += match.handsPlayed;
    row.total += match.totals[seat];
    rows.set(definition + against, row);
  }
  return [...rows.values()].sort((a, b) => b.hands - a.hands);
}
