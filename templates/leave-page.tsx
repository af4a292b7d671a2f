import type { JSX } from "hono/jsx/jsx-runtime";
import type { Match } from "../core/store/match-document.ts";
import { Layout } from "./layout.tsx";
import { progressOf } from "./match-list.tsx";
import { matchPath } from "./paths.ts";

export function LeavePage({ match, seated }: { match: Match; seated: boolean }): JSX.Element {
  const title = seated ? "Leave this match?" : "Call this match off?";
  return (
    <Layout title={title} width="narrow">
      <form class="panel centred" method="post" action={matchPath(match, "leave")}>
        <h1>{title}</h1>
        <p>
          <b>{match.name}</b> ends for everyone, after {progressOf(match)}. A hand in play does not count.
        </p>
        <p class="hint">To take a break instead, just close the tab. The match waits on your home page.</p>
        <div class="form-actions">
          <a class="button" href={matchPath(match)}>
            Back to the table
          </a>
          <button type="submit" class="danger">
            {seated ? "Leave the match" : "Call it off"}
          </button>
        </div>
      </form>
    </Layout>
  );
}
