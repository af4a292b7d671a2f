import type { JSX } from "hono/jsx/jsx-runtime";
import { hasEnded, isPerson, type Match } from "../../core/store/matches/document.ts";
import { progressOf, STATUS_LABELS } from "../components/match-list.tsx";
import { matchPath } from "../paths.ts";
import type { Viewer } from "../table/view.ts";

/** The top of a match's result and history pages. */
export function ReviewHeader({
  viewer,
  current,
}: {
  viewer: Viewer;
  current: "result" | "hands";
}): JSX.Element {
  const { match, takesPart } = viewer;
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
      {hasEnded(match) && takesPart && match.source.kind === "hosted" && <Rematch match={match} />}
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

/** For this long after a match between people, the button polls for another player's offer of a rematch. */
const OFFER_EXPECTED_MS = 10 * 60_000;

export function Rematch({ match }: { match: Match }): JSX.Element {
  const path = matchPath(match, "rematch");
  const fresh = Date.now() - match.activeAt.getTime() < OFFER_EXPECTED_MS;
  const watches = fresh && !match.rematch && match.seats.filter(isPerson).length > 1;
  return (
    <div id="rematch" {...(watches && { "hx-get": path, "hx-trigger": "every 2s", "hx-swap": "outerMorph" })}>
      <form method="post" action={path}>
        <button type="submit" class="primary">
          {match.rematch ? "Join the rematch" : "Rematch"}
        </button>
      </form>
    </div>
  );
}
