import type { JSX } from "hono/jsx/jsx-runtime";
import { Layout } from "../components/layout.tsx";
import { progressOf } from "../components/match-list.tsx";
import { matchPath } from "../paths.ts";
import type { Viewer } from "../table/view.ts";

export function LeavePage({ match, seat, hosts }: Viewer): JSX.Element {
  const started = match.status !== "waiting";
  const leaves = seat !== null && (started || !hosts);
  const title = leaves ? "Leave this match?" : "Call this match off?";
  return (
    <Layout title={title} width="narrow">
      <form class="panel centred" method="post" action={matchPath(match, "leave")}>
        <h1>{title}</h1>
        <p>
          <b>{match.name}</b>{" "}
          {started
            ? `ends for everyone, after ${progressOf(match)}. A hand in play does not count.`
            : "will not be played, and its invitations stop working."}
        </p>
        <p class="hint">To take a break instead, just close the tab. The match waits on your home page.</p>
        <div class="form-actions">
          <a class="button" href={matchPath(match)}>
            Back to the table
          </a>
          <button type="submit" class="danger">
            {leaves ? "Leave the match" : "Call it off"}
          </button>
        </div>
      </form>
    </Layout>
  );
}
