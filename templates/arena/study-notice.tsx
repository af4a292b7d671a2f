import type { JSX } from "preact";
import { hasEnded } from "../../core/store/matches/document.ts";
import { CopyField } from "../components/fields.tsx";
import { Layout } from "../components/layout.tsx";
import { ReviewHeader } from "../review/review-header.tsx";
import type { Viewer } from "../table/view.ts";

/** On the result of a study's match: a participant's completion code, or the researcher's way back. */
export function StudyNotice({ viewer: { match, hosts } }: { viewer: Viewer }): JSX.Element | null {
  const { study } = match;
  if (study === undefined) return null;
  if (hosts) return <a href={`/studies/${study.id}`}>Back to the study</a>;
  if (study.completionCode === undefined) return null;
  return (
    <section class="panel">
      <h2>Thank you for taking part</h2>
      <CopyField id="completion-code" label="Your completion code" text={study.completionCode} />
    </section>
  );
}

/** Stands in for a result that a study keeps from its participant for now. */
export function SealedResultPage({ viewer }: { viewer: Viewer }): JSX.Element {
  const { match } = viewer;
  return (
    <Layout title={`Result · ${match.name}`}>
      <ReviewHeader viewer={viewer} current="result" />
      <StudyNotice viewer={viewer} />
      {match.status === "aborted" && <p class="notice">{match.reason}</p>}
      <p class="panel empty">
        {hasEnded(match)
          ? "Your result will be here once another participant has finished too."
          : "This study shows no result while you are still playing."}
      </p>
    </Layout>
  );
}
