import type { JSX } from "hono/jsx/jsx-runtime";
import { isShowdown } from "../../core/poker/betting.ts";
import { makeNumber, type Scale } from "../../core/poker/notation/amount.ts";
import { payoffsOf } from "../../core/poker/payoffs.ts";
import { bySeat } from "../../core/store/hands/document.ts";
import { hasEnded, personAt } from "../../core/store/matches/document.ts";
import { Cards } from "../components/cards.tsx";
import { CopyField } from "../components/fields.tsx";
import { KeyList, useKey } from "../components/keys.tsx";
import { MatchFacts } from "../components/match-facts.tsx";
import { matchPath } from "../paths.ts";
import { signed, trend } from "../wording.ts";
import { AutoDeal, type Moment } from "./controls.tsx";
import { namesFor, resultSentences, storyOf } from "./story.ts";
import type { ShownHand, TableView } from "./view.ts";

function payoffsBySeat({ hand, firstSeat }: ShownHand): number[] {
  return bySeat(payoffsOf(hand), firstSeat);
}

/** The totals at the step being shown. The match may be further on, and its own totals would give the result away. */
function totalsAt({ frame, step }: Moment): readonly number[] {
  if (step.event !== "result") return frame.totals;
  return payoffsBySeat(frame).map((payoff, seat) => frame.totals[seat] + payoff);
}

/** Above the table: the hand's number, and how the player is doing. */
export function Scoreline(moment: Moment): JSX.Element {
  const { view, frame, story } = moment;
  const { match, seat } = view;
  const figure = (label: string, chips: number): JSX.Element => (
    <span>
      {label} <b class={trend(chips)}>{signed(chips, story.scale)}</b>
    </span>
  );
  return (
    <p class="scoreline" id="scoreline">
      <span>
        Hand <b>{makeNumber(frame.index + 1)}</b>
        {match.hands !== null && ` of ${makeNumber(match.hands)}`}
      </span>
      {seat !== null && frame.previous && figure("Last", payoffsBySeat(frame.previous)[seat])}
      {seat === null ? <span>Watching</span> : figure("Total", totalsAt(moment)[seat])}
      {view.takesPart && !hasEnded(match) && (
        <a href={matchPath(match, "leave")}>{seat === null ? "Call off" : "Leave"}</a>
      )}
    </p>
  );
}

/** Everyone's chips, by seat. */
export function ChipsBySeat({
  names,
  chips,
  scale,
}: {
  names: readonly string[];
  chips: readonly number[];
  scale: Scale;
}): JSX.Element {
  return (
    <dl class="facts">
      {names.map((name, seat) => (
        <div>
          <dt>{name}</dt>
          <dd class={trend(chips[seat])}>{signed(chips[seat], scale)}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Totals(moment: Moment): JSX.Element {
  return (
    <section class="panel" id="totals">
      <h2>Totals</h2>
      <ChipsBySeat names={namesFor(moment.view)} chips={totalsAt(moment)} scale={moment.story.scale} />
    </section>
  );
}

export function LastHand({ view, frame: { previous }, story: { scale } }: Moment): JSX.Element | null {
  if (previous === null) return null;
  const { hand, index } = previous;
  const story = storyOf(view.game, view, previous, scale);
  const shown = hand.hole.filter((_, position) => isShowdown(hand.betting) && !hand.betting.folded[position]);
  return (
    <section class="panel last-hand" id="last-hand">
      <h2>
        Last hand <a href={matchPath(view.match, `hands/${index + 1}`)}>Replay</a>
      </h2>
      <p>{resultSentences(story).join(" ")}</p>
      {shown.length > 0 && (
        <p class="card-groups">
          {[...shown.slice(0, 3), hand.board].map((cards) => (
            <Cards cards={cards} small />
          ))}
        </p>
      )}
    </section>
  );
}

/** The facts and links that do not change during the match. Live updates leave this panel out. */
export function AboutMatch({ view }: { view: TableView }): JSX.Element {
  const { match, seat, origin } = view;
  const own = personAt(match, seat);
  const moveCode = hasEnded(match) ? undefined : own?.moveCode;
  return (
    <section class="panel about" aria-label="This match">
      {own && <AutoDeal back={matchPath(match)} />}
      <MatchFacts match={match} takesPart={view.takesPart} />
      <p class="links">
        <a href={matchPath(match, "result")}>Result</a>
        <a href={matchPath(match, "hands")}>Hands</a>
        <a href={matchPath(match, "rules")}>Rules</a>
        {own && (
          <button type="button" class="link needs-script" popovertarget="key-help" {...useKey("help")}>
            Keys
          </button>
        )}
      </p>
      {match.spectators !== "none" && (
        <CopyField id="watch-link" label="Spectators' link" text={origin + matchPath(match)} />
      )}
      {moveCode && (
        <details>
          <summary>Move to another device</summary>
          <CopyField
            id="move-link"
            label="Open this there. Keep it private: it takes your seat."
            text={`${origin}/moves/${moveCode}`}
          />
        </details>
      )}
      <div class="panel" id="key-help" popover="auto">
        <h2>Keys</h2>
        <KeyList />
        <div class="form-actions">
          <button type="button" popovertarget="key-help">
            Close
          </button>
          <a href={`/settings?back=${matchPath(match)}`}>Change keys, speed and look</a>
        </div>
      </div>
    </section>
  );
}
