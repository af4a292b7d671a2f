import { parseGame } from "../../../core/poker/notation/definition.ts";
import { roundChips } from "../../../core/poker/payoffs.ts";
import { figuresOf } from "../../../core/results/figures/player-results.ts";
import { pool } from "../../../core/results/figures/pooled.ts";
import { bestEstimator, winningsOf } from "../../../core/results/figures/tally.ts";
import { requestAnalysis } from "../../../core/store/commands/queries.ts";
import { type Match, personAt } from "../../../core/store/matches/document.ts";
import { findMatch, findSummaries, type MatchSummary } from "../../../core/store/matches/queries.ts";
import { pauseBetweenBatches } from "../../../core/store/pacing/pause-between-batches.ts";
import { findAnalyses } from "../../../core/store/results.ts";
import {
  completionCodeOf,
  groupOf,
  MATCHES_PER_READ,
  matchIdOf,
  type Study,
} from "../../../core/store/studies/document.ts";
import {
  catchUpCounts,
  countsAreBehind,
  countsSoFar,
  isPlayedByClock,
} from "../../../core/store/studies/timeouts.ts";
import type { Site } from "../../context.ts";
import type { Findings, ParticipantRow } from "../views.ts";
import { earnsCode } from "./disclosure.ts";

/** Each participant's progress and result, and the pooled result, as far as their hands have been analysed. */
export async function findingsOf(site: Site, study: Study): Promise<Findings> {
  const { store } = site;
  const { game } = parseGame(study.definition);
  const participants: ParticipantRow[] = [];
  const people: Parameters<typeof pool>[0][number][] = [];
  let pending = false;
  for (let from = 0; from < study.enrolled; from += MATCHES_PER_READ) {
    await pauseBetweenBatches();
    const batch = study.participants.slice(from, from + MATCHES_PER_READ);
    const ids = batch.map((_, index) => matchIdOf(study, from + index));
    const [matches, analyses] = await Promise.all([matchesOf(site, study, ids), findAnalyses(store, ids)]);
    for (const [index, { code, agreedAt }] of batch.entries()) {
      const number = from + index;
      const match = matches.find(({ _id }) => _id === ids[index]);
      const seat = number % 2;
      const tally = analyses.get(ids[index])?.tally.players[seat];
      const estimator = tally ? bestEstimator([tally]) : null;
      const winnings = tally && tally.actual.hands > 0 ? winningsOf(tally, estimator) : null;
      const hands = match?.handsPlayed ?? 0;
      const counts = countsSoFar(match ?? { table: null });
      const playedByClock = isPlayedByClock(counts, study.hands);
      if (tally && !playedByClock) people.push({ group: groupOf(study, number), tally });
      if (hands > (tally?.actual.hands ?? 0)) {
        pending = true;
        await requestAnalysis(store, ids[index], hands);
      }
      participants.push({
        code,
        match: ids[index],
        pair: study.paired ? groupOf(study, number) + 1 : null,
        agreedAt,
        status: match?.status ?? "aborted",
        paused: match?.status === "playing" && personAt(match, seat)?.absence !== undefined,
        hands,
        timeouts: counts.timeouts,
        playedByClock,
        total: roundChips(match?.totals[seat] ?? 0),
        result: winnings && { estimator, ...figuresOf(game, winnings) },
        completionCode: match && earnsCode(match) ? completionCodeOf(study, number) : null,
      });
    }
  }
  const { estimator, winnings } = pool(people);
  const pooled =
    winnings.hands === 0
      ? null
      : { estimator, hands: winnings.hands, groups: winnings.samples, ...figuresOf(game, winnings) };
  return { participants, pooled, pending };
}

/** Those that exist, each with the counts of all its hands' decisions. */
async function matchesOf(
  { store }: Site,
  { turnSeconds }: Study,
  ids: readonly string[],
): Promise<(MatchSummary & Pick<Match, "turnSeconds">)[]> {
  const matches = [];
  for (const summary of await findSummaries(store, ids)) {
    const whole = turnSeconds !== null && countsAreBehind(summary) && (await findMatch(store, summary._id));
    matches.push(whole ? await catchUpCounts(store, whole) : { ...summary, turnSeconds });
  }
  return matches;
}
