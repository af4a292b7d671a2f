import type { JSX } from "preact";
import { hasEnded, isSocial } from "../../core/store/matches/document.ts";
import type { MatchSummary } from "../../core/store/matches/queries.ts";
import type { RematchOffer } from "../../handlers/operations/views.ts";
import { matchPath } from "../paths.ts";
import type { Viewer } from "../table/view.ts";

const OFFER_EXPECTED_MS = 30 * 60_000;

/** Whether several people have played it so lately that pages should watch for an offer of a rematch. */
export function expectsOffer(match: Pick<MatchSummary, "seats" | "activeAt">): boolean {
  return isSocial(match) && Date.now() - match.activeAt.getTime() < OFFER_EXPECTED_MS;
}

export function mayRematch({ match, takesPart }: Viewer): boolean {
  return hasEnded(match) && takesPart && match.source.kind === "hosted" && match.study === undefined;
}

export function RematchButton({
  match,
  offered,
}: {
  match: Pick<MatchSummary, "_id">;
  offered: boolean;
}): JSX.Element {
  return (
    <form method="post" action={matchPath(match, "rematch")}>
      <button type="submit" class="primary">
        {offered ? "Join the rematch" : "Rematch"}
      </button>
    </form>
  );
}

/** For the top of a result. */
export function Rematch({ match, rematchFrom }: Viewer): JSX.Element {
  const watch = { "hx-get": matchPath(match, "rematch"), "hx-trigger": "every 2s", "hx-swap": "outerMorph" };
  return (
    <div id="rematch" class="offer" {...(expectsOffer(match) && watch)}>
      <p role="status">{rematchFrom && `${rematchFrom} offers a rematch.`}</p>
      <RematchButton match={match} offered={Boolean(rematchFrom)} />
    </div>
  );
}

/** For the home page. `matches` are the player's latest. */
export function RematchOffers({
  matches,
  offers,
}: {
  matches: readonly MatchSummary[];
  offers: readonly RematchOffer[];
}): JSX.Element {
  const watch = { "hx-get": "/rematches", "hx-trigger": "every 3s", "hx-swap": "outerMorph" };
  return (
    <div id="offers" role="status" {...(matches.some(expectsOffer) && watch)}>
      {offers.map(({ match, from }) => (
        <div class="notice good offer" id={`offer-${match._id}`}>
          <p>
            <b>{from}</b> offers a rematch of {match.name}.
          </p>
          <RematchButton match={match} offered />
        </div>
      ))}
    </div>
  );
}
