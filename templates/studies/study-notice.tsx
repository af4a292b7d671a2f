// What a study tells its participant, at the table and on the result.
import type { JSX } from "preact";
import { hasEnded, type Match } from "../../core/store/matches/document.ts";
import { reasonOf } from "../../core/store/matches/leaving.ts";
import { countsSoFar, isPlayedByClock, timeoutsAllowed } from "../../core/store/studies/timeouts.ts";
import { CopyField } from "../components/fields.tsx";
import { Layout } from "../components/layout.tsx";
import { ResultsHeader } from "../results/results-header.tsx";
import type { Viewer } from "../table/view.ts";
import { count } from "../wording.ts";

/** Says what the clock has cost a participant whose match it has paused. */
export function timeoutsSentence(match: Match): string {
  const left = timeoutsAllowed(match.hands ?? 0) - countsSoFar(match).timeouts;
  if (left < 0) return "It has run out too often for you to get a completion code.";
  return left === 0
    ? "If it runs out again, you get no completion code."
    : `It may run out ${count(left, "more time")} without costing you your completion code.`;
}

/** Once a participant has finished: their completion code and the way back with it, or why they get none. */
export function Completion({ viewer: { match, seat } }: { viewer: Viewer }): JSX.Element | null {
  const { study } = match;
  if (study === undefined || seat === null || match.status !== "finished") return null;
  const { completionCode, returnUrl } = study;
  if (completionCode === undefined) {
    const counts = countsSoFar(match);
    return isPlayedByClock(counts, match.hands ?? 0) ? (
      <section class="panel completion" id="completion">
        <h2>There is no completion code</h2>
        <p>
          The clock made {counts.own === 0 ? "all" : counts.timeouts} of your decisions. If that was not your
          fault, tell the researcher.
        </p>
      </section>
    ) : null;
  }
  return (
    <section class="panel completion" id="completion">
      <h2>Thank you for taking part</h2>
      <CopyField id="completion-code" label="Your completion code" text={completionCode} />
      {returnUrl && (
        <a class="button primary" href={returnUrl} rel="noreferrer">
          Finish at {new URL(returnUrl).host}
        </a>
      )}
    </section>
  );
}

/** On the result of a study's match: a participant's completion code, or the researcher's way back. */
export function StudyNotice({ viewer }: { viewer: Viewer }): JSX.Element | null {
  const { study } = viewer.match;
  if (study !== undefined && viewer.hosts) return <a href={`/studies/${study.id}`}>Back to the study</a>;
  return <Completion viewer={viewer} />;
}

/** Stands in for a result that a study keeps from its participant for now. */
export function SealedResultPage({ viewer }: { viewer: Viewer }): JSX.Element {
  const { match } = viewer;
  return (
    <Layout title={`Result · ${match.name}`}>
      <ResultsHeader viewer={viewer} current="result" />
      <StudyNotice viewer={viewer} />
      {match.status === "aborted" && <p class="notice">{reasonOf(match)}</p>}
      <p class="panel empty">
        {hasEnded(match)
          ? "Your result will be here once another participant has finished too."
          : "This study shows no result while you are still playing."}
      </p>
    </Layout>
  );
}
