import type { JSX } from "preact";
import { isShowdown } from "../../core/poker/betting.ts";
import { makeNumber, type Scale } from "../../core/poker/notation/amount.ts";
import { hasEnded, isSocial, personAt } from "../../core/store/matches/document.ts";
import { hides } from "../../core/store/studies/document.ts";
import { Cards } from "../components/cards.tsx";
import { CopyField } from "../components/fields.tsx";
import { KeyList, useKey } from "../components/keys.tsx";
import { MatchFacts } from "../components/match-facts.tsx";
import { SharedLink } from "../components/shared-link.tsx";
import { offersShow, ShowCards } from "../house/prompts.tsx";
import { blindsText } from "../house/wording.ts";
import { matchPath } from "../paths.ts";
import { signed, trend } from "../wording.ts";
import { SitOutButtons } from "./absence.tsx";
import { AutoDeal } from "./controls.tsx";
import { type Moment, payoffsByPlayer } from "./moment.ts";
import { namesFor, resultSentences, storyOf } from "./story.ts";
import type { ShownHand, TableView } from "./view.ts";

/** The latest hand whose result the page has shown. */
function lastFinished({ frame, step }: Moment): ShownHand | null {
  return step.event === "result" ? frame : frame.previous;
}

/** Above the table: the hand's number, and how the player is doing. */
export function Scoreline(moment: Moment): JSX.Element {
  const { view, frame, story } = moment;
  const { match, seat } = view;
  const last = lastFinished(moment);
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
      {view.house ? (
        <span>
          Blinds <b>{blindsText(frame.setup)}</b>
        </span>
      ) : (
        seat !== null && last && figure("Last", payoffsByPlayer(last)[seat])
      )}
      {seat === null ? (
        <span>Watching</span>
      ) : (
        !hides(match, "totals") && !view.house && figure("Total", moment.totals[seat])
      )}
      {view.takesPart && !hasEnded(match) && personAt(match, seat)?.absence !== "left" && (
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

export function Totals(moment: Moment): JSX.Element | null {
  if (hides(moment.view.match, "totals")) return null;
  return (
    <section class="panel" id="totals">
      <h2>Totals</h2>
      <ChipsBySeat names={namesFor(moment.view)} chips={moment.totals} scale={moment.story.scale} />
      <SitOutButtons {...moment.view} />
    </section>
  );
}

/**
 * The panel about the last hand. It is drawn once for each hand. Later live updates send only its id, and the page
 * keeps the panel that it has.
 */
export function LastHand(moment: Moment): JSX.Element | null {
  const { view, frame, step } = moment;
  const last = lastFinished(moment);
  if (last === null) return null;
  // Cards may be shown after the hand, which makes it a new panel.
  const id = ["last-hand", last.index, ...(last.hand.shown ?? [])].join("-");
  if (frame.firstNewStep > 0 && step.event !== "result" && !last.hand.shown) return <section id={id} />;
  const story = storyOf(view, last, moment.story.scale);
  const { betting, hole, board } = story.hand;
  const shown = [...hole.keys()].filter(
    (position) => (isShowdown(betting) && !betting.folded[position]) || last.hand.shown?.includes(position),
  );
  return (
    <section class="panel last-hand" id={id} hx-morph-skip>
      <h2>
        Last hand <a href={matchPath(view.match, `hands/${last.index + 1}`)}>Replay</a>
      </h2>
      <p>{resultSentences(story).join(" ")}</p>
      {shown.length > 0 && (
        <p class="card-groups">
          {[
            ...shown.map((position) => [story.names[position], hole[position]] as const),
            ["Board", board] as const,
          ].map(
            ([name, cards]) =>
              cards.length > 0 && (
                <span>
                  {name} <Cards cards={cards} small />
                </span>
              ),
          )}
        </p>
      )}
      {offersShow(view, last) && <ShowCards match={view.match} index={last.index} />}
    </section>
  );
}

/** The facts and links that do not change once the match has begun. Live updates leave this panel out. */
export function AboutMatch({ view }: { view: TableView }): JSX.Element {
  const { match, seat, origin } = view;
  const own = personAt(match, seat);
  const moveCode = hasEnded(match) ? undefined : own?.moveCode;
  return (
    <section class="panel about" aria-label="This match">
      {own && !isSocial(match) && <AutoDeal back={matchPath(match)} />}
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
      {/* Every seat is told of a seed without having to look. */}
      <details open={match.source.kind === "hosted" && match.source.seed !== null}>
        <summary>About this match</summary>
        <MatchFacts match={match} takesPart={view.takesPart} />
        {match.spectators !== "none" && (
          <CopyField id="watch-link" label="Spectators' link" text={origin + matchPath(match)} />
        )}
      </details>
      {view.house && view.sharedLink && (
        <details id="invite">
          <summary>Invite a friend</summary>
          <SharedLink match={match} id="invite-link" link={view.sharedLink} />
        </details>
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
