import { mbbOf } from "../../core/results/figures/player-results.ts";
import { gameOf, type Seat, seatOf } from "../../core/store/matches/document.ts";
import type { MatchSummary } from "../../core/store/matches/queries.ts";
import type { RecordRow } from "../../templates/review/record-page.tsx";

/** The player's sums for each game and set of opponents, the most played first. */
export function recordRows(matches: readonly MatchSummary[], player: string): RecordRow[] {
  const rows = new Map<string, RecordRow>();
  for (const match of matches) {
    const seat = seatOf(match, player);
    if (seat === null || match.handsPlayed === 0) continue;
    const opponents = [...new Set(match.seats.filter((_, index) => index !== seat).map(opponentOf))].sort();
    const key = JSON.stringify([match.definition, opponents]);
    const earlier = rows.get(key) ?? { game: gameOf(match), matches: 0, hands: 0, total: 0 };
    const hands = earlier.hands + match.handsPlayed;
    const total = earlier.total + match.totals[seat];
    const { game } = earlier;
    const mbbPerHand = mbbOf(game, total / hands);
    rows.set(key, { game, opponents, matches: earlier.matches + 1, hands, total, mbbPerHand });
  }
  return [...rows.values()].sort((a, b) => b.hands - a.hands);
}

function opponentOf(seat: Seat): string {
  if (seat.kind === "bot") return seat.bot;
  return { host: "people", guest: "people", agent: "agents", remote: "players at other dealers" }[seat.kind];
}
