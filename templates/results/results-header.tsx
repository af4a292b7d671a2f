import type { JSX } from "preact";
import { hasEnded } from "../../core/store/matches/document.ts";
import { progressOf, STATUS_LABELS } from "../components/match-list.tsx";
import { mayRematch, Rematch } from "../components/rematch.tsx";
import { matchPath } from "../paths.ts";
import type { Viewer } from "../table/view.ts";

/** The top of a match's result and history pages. */
export function ResultsHeader({
  viewer,
  current,
}: {
  viewer: Viewer;
  current: "result" | "hands";
}): JSX.Element {
  const { match } = viewer;
  const imported = match.source.kind === "imported";
  return (
    <div class="review-header">
      <div>
        <p class="eyebrow">
          {imported && match.status === "finished" ? "Imported" : STATUS_LABELS[match.status]} ·{" "}
          {progressOf(match)}
        </p>
        <h1>{match.name}</h1>
      </div>
      {!hasEnded(match) && !imported && (
        <a class="button primary" href={matchPath(match)}>
          Back to the table
        </a>
      )}
      {mayRematch(viewer) && <Rematch {...viewer} />}
      <nav class="tabs" aria-label="Match">
        <a href={matchPath(match, "result")} aria-current={current === "result" ? "page" : undefined}>
          Result
        </a>
        <a href={matchPath(match, "hands")} aria-current={current === "hands" ? "page" : undefined}>
          Hands
        </a>
      </nav>
    </div>
  );
}
