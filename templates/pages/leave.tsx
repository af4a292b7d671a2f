import type { JSX } from "preact";
import { isSocial, type Match } from "../../core/store/matches/document.ts";
import { Layout } from "../components/layout.tsx";
import { progressOf } from "../components/match-list.tsx";
import { matchPath } from "../paths.ts";

export type LeavingOutcome = "frees-seat" | "bot-plays" | "ends" | "calls-off" | "stands-up";

export function LeavePage({ match, outcome }: { match: Match; outcome: LeavingOutcome }): JSX.Element {
  const callsOff = outcome === "calls-off";
  const what = match.house ? "game" : "match";
  const title = callsOff ? `Call this ${what} off?` : `Leave this ${what}?`;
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
            {callsOff ? "Call it off" : `Leave the ${what}`}
          </button>
        </div>
      </form>
    </Layout>
  );
}

function consequence(match: Match, outcome: LeavingOutcome): string {
  if (match.study !== undefined && outcome === "ends")
    return "ends for you. You cannot come back to it, and get no completion code.";
  if (outcome === "stands-up")
    return match.house?.format === "cash"
      ? "goes on without you. Your hand is folded, and you are cashed out. You can sit down again while there is room."
      : "goes on without you. Your hand is folded, and you give up your chips and take the last place that is open.";
  if (match.house !== undefined && outcome === "ends" && match.status !== "waiting")
    return "ends, since nobody else is there. Your hand is folded.";
  if (match.house !== undefined && outcome === "calls-off")
    return "ends for everyone once the hand in play is over.";
  if (outcome === "frees-seat") return "goes on without you, and your seat is free for someone else.";
  if (outcome === "bot-plays")
    return "goes on, and a bot plays your seat to the end. What it wins or loses counts as yours.";
  if (match.status === "waiting") return "will not be played, and its invitations stop working.";
  const ends = `ends for everyone, after ${progressOf(match)}.`;
  return outcome === "calls-off"
    ? `${ends} A hand in play does not count.`
    : `${ends} If you have acted in this hand and only built-in bots are left in it, you check or fold to its end, and it counts. Any other hand under way is recorded as abandoned.`;
}
