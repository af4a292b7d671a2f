import type { JSX } from "preact";
import { isSocial, type Match } from "../../core/store/matches/document.ts";
import { Layout } from "../components/layout.tsx";
import { progressOf } from "../components/match-list.tsx";
import { matchPath } from "../paths.ts";

export type LeavingOutcome = "frees-seat" | "bot-plays" | "ends" | "calls-off";

export function LeavePage({ match, outcome }: { match: Match; outcome: LeavingOutcome }): JSX.Element {
  const callsOff = outcome === "calls-off";
  const title = callsOff ? "Call this match off?" : "Leave this match?";
  return (
    <Layout title={title} width="narrow">
      <form class="panel centred" method="post" action={matchPath(match, "leave")}>
        <h1>{title}</h1>
        <p>
          <b>{match.name}</b> {consequence(match, outcome)}
        </p>
        <p class="hint">
          {isSocial(match) && match.status === "playing"
            ? "To take a break instead, sit out at the table."
            : "To take a break instead, just close the tab. The match waits on your home page."}
        </p>
        <div class="form-actions">
          <a class="button" href={matchPath(match)}>
            Back to the table
          </a>
          <button type="submit" class="danger">
            {callsOff ? "Call it off" : "Leave the match"}
          </button>
        </div>
      </form>
    </Layout>
  );
}

function consequence(match: Match, outcome: LeavingOutcome): string {
  if (match.study !== undefined && outcome === "ends")
    return "ends for you. You cannot come back to it, and get no completion code.";
  if (outcome === "frees-seat") return "goes on without you, and your seat is free for someone else.";
  if (outcome === "bot-plays")
    return "goes on, and a bot plays your seat to the end. What it wins or loses counts as yours.";
  if (match.status === "waiting") return "will not be played, and its invitations stop working.";
  const ends = `ends for everyone, after ${progressOf(match)}.`;
  return outcome === "calls-off"
    ? `${ends} A hand in play does not count.`
    : `${ends} If you have acted in this hand and only built-in bots are left in it, you check or fold to its end, and it counts. Any other hand under way is recorded as abandoned.`;
}
