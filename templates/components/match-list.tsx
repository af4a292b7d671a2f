import type { ComponentChildren, JSX } from "preact";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import { gameOf, hasEnded, seatOf, seatToAct, shownName } from "../../core/store/matches/document.ts";
import type { MatchSummary } from "../../core/store/matches/queries.ts";
import { hides } from "../../core/store/studies/document.ts";
import { matchPath } from "../paths.ts";
import { count, listOf, signed, trend } from "../wording.ts";
import { useScale } from "./layout.tsx";
import { When } from "./when.tsx";

export const STATUS_LABELS = {
  waiting: "Waiting",
  playing: "In play",
  finished: "Finished",
  aborted: "Ended early",
};

export function progressOf({ hands, handsPlayed }: Pick<MatchSummary, "hands" | "handsPlayed">): string {
  return hands === null || hands === handsPlayed
    ? count(handsPlayed, "hand")
    : `${makeNumber(handsPlayed)} of ${count(hands, "hand")}`;
}

export function MatchList({
  matches,
  player,
  deletable = false,
}: {
  matches: readonly MatchSummary[];
  player: string;
  deletable?: boolean;
}): JSX.Element {
  return (
    <ul class="match-list">
      {matches.map((match) => (
        <li>
          <MatchLink match={match} seat={seatOf(match, player)} />
          {deletable && (
            <a class="match-delete" href={matchPath(match, "delete")} aria-label={`Delete ${match.name}`}>
              Delete
            </a>
          )}
        </li>
      ))}
    </ul>
  );
}

function statusOf(match: MatchSummary, seat: number | null): ComponentChildren {
  const actor = seatToAct(match);
  if (actor === null) return STATUS_LABELS[match.status];
  return actor === seat ? <b class="up">Your turn</b> : `${shownName(match.seats[actor])}'s turn`;
}

function MatchLink({ match, seat }: { match: MatchSummary; seat: number | null }): JSX.Element {
  const others = listOf(match.seats.filter((_, index) => index !== seat).map(shownName));
  const verb = hasEnded(match) ? "Review" : seat === null ? "Watch" : "Rejoin";
  return (
    <a href={matchPath(match, hasEnded(match) ? "result" : undefined)}>
      <span class="match-name">{match.name}</span>
      <span class="match-facts">
        {statusOf(match, seat)} · {progressOf(match)} · {seat === null ? others : `against ${others}`} ·{" "}
        <When at={match.createdAt} clock />
      </span>
      {seat !== null && !hides(match, "totals") && (
        <span class={`match-total ${trend(match.totals[seat])}`}>
          {signed(match.totals[seat], useScale(gameOf(match)))}
        </span>
      )}
      <span class={hasEnded(match) ? "match-verb" : "match-verb live"}>{verb}</span>
    </a>
  );
}
