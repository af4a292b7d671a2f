import type { ComponentChildren, JSX } from "preact";
import { MAX_PLAYERS } from "../../core/poker/game.ts";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import {
  gameOf,
  hasEnded,
  isEmpty,
  seatOf,
  seatToAct,
  shownName,
} from "../../core/store/matches/document.ts";
import { ledgerOf } from "../../core/store/matches/house.ts";
import type { MatchSummary } from "../../core/store/matches/queries.ts";
import { hides } from "../../core/store/studies/document.ts";
import { netText, placeText } from "../house/wording.ts";
import { matchPath } from "../paths.ts";
import { count, listOf, signed, trend } from "../wording.ts";
import { useScale } from "./layout.tsx";
import { When } from "./when.tsx";

const NAMES_SHOWN = 5;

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

/** A cash game may have had a hundred players, so only the first are named. */
function othersIn({ seats, house }: MatchSummary, seat: number | null): string {
  const names = seats.filter((other, index) => index !== seat && !(house && isEmpty(other))).map(shownName);
  return listOf(
    names.length > MAX_PLAYERS
      ? [...names.slice(0, NAMES_SHOWN), count(names.length - NAMES_SHOWN, "other")]
      : names,
  );
}

function OwnTotal({ match, seat }: { match: MatchSummary; seat: number }): JSX.Element | null {
  const scale = useScale(gameOf(match));
  const total = match.totals[seat] ?? 0;
  if (match.house?.format !== "tournament")
    return (
      <span class={`match-total ${trend(total)}`}>{match.house ? netText(total) : signed(total, scale)}</span>
    );
  const place = ledgerOf(match).find(({ player }) => player === seat)?.place;
  return place ? (
    <span class={place === 1 ? "match-total up" : "match-total"}>{placeText(place)}</span>
  ) : null;
}

function MatchLink({ match, seat }: { match: MatchSummary; seat: number | null }): JSX.Element {
  const others = othersIn(match, seat);
  const verb = hasEnded(match) ? "Review" : seat === null ? "Watch" : "Rejoin";
  return (
    <a href={matchPath(match, hasEnded(match) ? "result" : undefined)}>
      <span class="match-name">{match.name}</span>
      <span class="match-facts">
        {statusOf(match, seat)} · {progressOf(match)} ·{" "}
        {others && `${seat === null ? "" : "against "}${others} · `}
        <When at={match.createdAt} clock />
      </span>
      {seat !== null && !hides(match, "totals") && <OwnTotal match={match} seat={seat} />}
      <span class={hasEnded(match) ? "match-verb" : "match-verb live"}>{verb}</span>
    </a>
  );
}
