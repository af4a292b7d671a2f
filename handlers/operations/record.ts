import { bigBlind } from "../../core/poker/game.ts";
import {
  addMatch,
  lifetimeLine,
  type MatchWinnings,
  newRecord,
  type PlayerRecord,
} from "../../core/results/figures/record.ts";
import type { SeriesPoint } from "../../core/results/figures/series.ts";
import { gameOf, isEmpty, type Seat, seatOf } from "../../core/store/matches/document.ts";
import { formatOf, hasOneBigBlind } from "../../core/store/matches/house.ts";
import { findMatch, type MatchSummary } from "../../core/store/matches/queries.ts";
import { pauseBetweenBatches } from "../../core/store/pacing/pause-between-batches.ts";
import { type Analysis, findAnalyses } from "../../core/store/results.ts";
import { hides } from "../../core/store/studies/document.ts";
import type { Site } from "../context.ts";
import { seesAllCards, visitOf } from "./access.ts";
import { matchResults, withholdEstimates } from "./results.ts";
import type { RecordRow } from "./views.ts";

const MATCHES_PER_READ = 20;
/** Matches in play are often ahead of their analysis. One request reads the latest hands of only so many. */
const MOST_CAUGHT_UP = 20;

/**
 * The player's sums over all these matches, and for each game and set of opponents, the most played first. The matches
 * are the latest first. Tournaments are left out, since their chips are not winnings.
 */
export async function recordOf(
  site: Site,
  matches: readonly MatchSummary[],
  player: string,
): Promise<{ overall: PlayerRecord; rows: RecordRow[]; line: SeriesPoint[] }> {
  const overall = newRecord();
  const rows = new Map<string, RecordRow>();
  const sums = [{ ...overall }];
  const counted = matches.filter((match) => formatOf(match) !== "tournament");
  for await (const { match, seat, analysis } of analysesOf(site, counted, player)) {
    const winnings = winningsIn(match, seat, analysis);
    if (winnings.hands === 0) continue;
    const others = match.seats.filter((other, index) => index !== seat && !(match.house && isEmpty(other)));
    const opponents = [...new Set(others.map(opponentOf))].sort();
    const blind = hasOneBigBlind(match) ? bigBlind(gameOf(match)) : null;
    const key = JSON.stringify([match.definition, opponents, blind]);
    const row = rows.get(key) ?? {
      game: gameOf(match),
      isCash: match.house !== undefined,
      bigBlind: blind,
      opponents,
      matches: 0,
      record: newRecord(),
      last: match.createdAt,
    };
    rows.set(key, { ...row, matches: row.matches + 1, first: match.createdAt });
    for (const record of [overall, row.record]) addMatch(record, winnings);
    sums.push({ ...overall });
  }
  return {
    overall,
    rows: [...rows.values()].sort((a, b) => b.record.hands - a.record.hands),
    line: lifetimeLine(sums),
  };
}

/** At a cash game, only the analysis knows which hands the player was dealt into, and at what blinds. */
function winningsIn(match: MatchSummary, seat: number, analysis: Analysis | undefined): MatchWinnings {
  if (match.house === undefined) {
    const [hands, total] = [match.handsPlayed, match.totals[seat]];
    return { blind: bigBlind(gameOf(match)), hands, total, tally: analysis?.tally.players[seat] };
  }
  const tally = analysis?.inBigBlinds?.players[seat];
  return { blind: 1, hands: tally?.actual.hands ?? 0, total: tally?.actual.total ?? 0, tally };
}

/** The matches in which the player has played a hand, each with the figures that they may see. */
async function* analysesOf(
  site: Site,
  matches: readonly MatchSummary[],
  player: string,
): AsyncGenerator<{ match: MatchSummary; seat: number; analysis: Analysis | undefined }> {
  let caughtUp = 0;
  for (let from = 0; from < matches.length; from += MATCHES_PER_READ) {
    if (from > 0) await pauseBetweenBatches();
    const batch = matches
      .slice(from, from + MATCHES_PER_READ)
      .filter((match) => match.handsPlayed > 0 && !hides(match, "results"));
    const analyses = await findAnalyses(
      site.store,
      batch.map(({ _id }) => _id),
    );
    for (const match of batch) {
      const seat = seatOf(match, player);
      if (seat === null) continue;
      const analysis = analyses.get(match._id);
      const behind = analysis?.tally.hands !== match.handsPlayed && caughtUp++ < MOST_CAUGHT_UP;
      const whole = behind ? await findMatch(site.store, match._id) : null;
      if (whole !== null) {
        yield { match, seat, analysis: (await matchResults(site, visitOf(whole, player))).analysis };
        continue;
      }
      if (analysis !== undefined)
        withholdEstimates(analysis, {
          seated: true,
          allCards: seesAllCards({ match, seat, takesPart: true }),
        });
      yield { match, seat, analysis };
    }
  }
}

function opponentOf(seat: Seat): string {
  if (seat.kind === "bot") return seat.bot;
  return { host: "people", guest: "people", agent: "agents", remote: "players at other dealers" }[seat.kind];
}
