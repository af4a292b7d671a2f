import type { JSX } from "preact";
import type { Import } from "../../core/store/imports/documents.ts";
import { hasEnded, type Match, playersOf } from "../../core/store/matches/document.ts";
import { Layout } from "../components/layout.tsx";
import { progressOf } from "../components/match-list.tsx";
import { matchPath } from "../paths.ts";

export function DeleteMatchPage({ match, player }: { match: Match; player: string | null }): JSX.Element {
  const othersKeepIt = playersOf(match).some((other) => other !== player);
  return (
    <Layout title="Delete this match?" width="narrow">
      <form class="panel centred" method="post" action={matchPath(match, "delete")}>
        <h1>Delete this match?</h1>
        <p>
          <b>{match.name}</b> ({progressOf(match)}){" "}
          {hasEnded(match) || (match.house && othersKeepIt) ? "" : "ends for everyone, and "}
          leaves your list and your record.{" "}
          {othersKeepIt
            ? "The others in it keep it, without your name."
            : "Its hands and results are erased."}{" "}
          {match.study && "The study loses your participant code too, so claim any payment first."}
        </p>
        <Choice
          keep={hasEnded(match) ? matchPath(match, "result") : matchPath(match)}
          label="Delete the match"
        />
      </form>
    </Layout>
  );
}

export function DeleteDataPage(): JSX.Element {
  return (
    <Layout title="Delete all your data?" width="narrow">
      <form class="panel centred" method="post" action="/me/delete">
        <h1>Delete all your data?</h1>
        <p>
          Your name, your settings, your imported hands, your studies, your place on the leaderboard and all
          your matches are erased, and any that are in play end. A study that you took part in keeps its
          hands, without your participant code, so claim any payment first. People who played with you keep
          those matches, without your name.
        </p>
        <Choice keep="/me" label="Delete everything" />
      </form>
    </Layout>
  );
}

export function DeleteImportPage({ found }: { found: Import }): JSX.Element {
  return (
    <Layout title="Delete this import?" width="narrow">
      <form class="panel centred" method="post" action={`/imports/${found._id}/delete`}>
        <h1>Delete this import?</h1>
        <p>
          The hands of <b>{found.name}</b> are erased, except any that another of your imports holds too.
        </p>
        <Choice keep={`/imports/${found._id}`} label="Delete the import" />
      </form>
    </Layout>
  );
}

function Choice({ keep, label }: { keep: string; label: string }): JSX.Element {
  return (
    <>
      <p class="hint">This cannot be undone.</p>
      <div class="form-actions">
        <a class="button" href={keep}>
          Keep it
        </a>
        <button type="submit" class="danger">
          {label}
        </button>
      </div>
    </>
  );
}
