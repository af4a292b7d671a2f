import type { ComponentChildren, JSX } from "preact";
import { type Step, stepsOf } from "../../core/poker/steps.ts";
import { hasEnded, UNOWNED } from "../../core/store/matches/document.ts";
import type { Preferences } from "../../core/store/players.ts";
import { documentTitle, Layout, Refresh, usePreferences, useScale } from "../components/layout.tsx";
import { expectsOffer, mayRematch } from "../components/rematch.tsx";
import { ChatPanel } from "../house/chat.tsx";
import { LedgerPanel } from "../house/ledger-panel.tsx";
import { bystandersOf, ledgerAt } from "../house/standing.ts";
import { TableStrip } from "../house/table-strip.tsx";
import { matchPath } from "../paths.ts";
import { Completion } from "../studies/study-notice.tsx";
import { absenceLabel, attends, isPaused } from "./absence.tsx";
import { Controls } from "./controls.tsx";
import { HandLog } from "./hand-log.tsx";
import { botIsThinking, hasFolded, type Moment, onlyViewerMoves, totalsAt, waitingFor } from "./moment.ts";
import { sceneOf, withNobodyToAct } from "./scene.ts";
import { SceneFelt } from "./scene-felt.tsx";
import { AboutMatch, LastHand, Scoreline, Totals } from "./side-panels.tsx";
import { headline } from "./status.ts";
import { describeStep, storyOf } from "./story.ts";
import type { EnteredBet, TableView } from "./view.ts";
import { AgentAddress, WaitingRoom, waitingSentence } from "./waiting-room.tsx";

interface TableProps {
  readonly view: TableView;
  readonly entered: EnteredBet;
}

/** Milliseconds for which a step stays before the next one comes, at normal speed. */
const STEP_MS: Readonly<Record<Step["event"], number>> = {
  deal: 500,
  move: 600,
  board: 700,
  show: 1100,
  result: 2600,
};
const SPEED_FACTORS: Readonly<Record<Preferences["speed"], number>> = {
  instant: 0,
  quick: 0.45,
  normal: 1,
  relaxed: 1.8,
};
/** Keeps a spectator of bots from asking for frames as fast as the server can draw them. */
const MIN_SPECTATOR_STEP_MS = 200;
/** The rest of a hand goes by faster for a player who has folded. */
const FACTOR_AFTER_FOLDING = 0.5;
const MIN_RESULT_MS = 700;

export function TablePage({ view, entered }: TableProps): JSX.Element {
  const moment = useMoment(view);
  const seconds = refreshSeconds(view, moment);
  // Friends may yet come by the link to a table that has only bots so far.
  const tellsPresence =
    attends(view) || (view.house !== undefined && view.seat !== null && view.sharedLink !== null);
  const head = seconds !== null && (
    <noscript>
      <Refresh seconds={seconds} />
    </noscript>
  );
  return (
    <Layout title={titleOf(view)} width="full" head={head} back={matchPath(view.match)}>
      <h1 class="visually-hidden">{view.match.name}</h1>
      <p class="banner" id="offline" role="alert" hidden>
        Connection lost. Trying again…
      </p>
      <div class="table-page">
        <TableFrame view={view} entered={entered} />
        <AboutMatch view={view} />
      </div>
      <div
        id="poll"
        hx-get={matchPath(view.match, tellsPresence ? "live?attends=1" : "live")}
        data-closed={tellsPresence ? matchPath(view.match, "closed") : undefined}
        data-alert={usePreferences().alert}
        hx-trigger="poll"
        hx-sync="this:replace"
        hx-config={`timeout:${(view.longPollSeconds + 10) * 1000}`}
      />
      <div class="visually-hidden" id="announcer" role="log" />
    </Layout>
  );
}

/**
 * How soon a page without JavaScript reloads, or null for never. It does not reload while the player can act, since
 * that would lose an amount being typed.
 */
function refreshSeconds(view: TableView, moment: Moment | null): number | null {
  const { match } = view;
  if (hasEnded(match)) return awaitsOffer(view) ? 5 : null;
  if (moment === null) return 5;
  const { turn, turnAhead } = moment.frame;
  const deadline = match.table?.deadline;
  if (deadline && turn) return Math.max(1, Math.ceil((deadline - Date.now()) / 1000) + 1);
  if (match.turnSeconds !== null && waitingFor(moment) === "next") return turnAhead ? 4 : 2;
  return waitingFor(moment) === "others" ? 2 : null;
}

function awaitsOffer(view: TableView): boolean {
  return mayRematch(view) && expectsOffer(view.match) && !view.rematchFrom;
}

/** The part of the page that the long poll replaces. Its data tells the script what to ask for next, and when. */
export function TableFrame({ view, entered }: TableProps): JSX.Element {
  const { match, frame, seat } = view;
  const moment = useMoment(view);
  const { speed, autoDeal } = usePreferences();
  // A frame that waits for the player needs no pause, which would only delay updates about the other players.
  const waits =
    moment === null || frame?.turn || (waitingFor(moment) === "next" && !autoDeal && !frame?.hasNextFrame);
  const paced = waits
    ? 0
    : STEP_MS[moment.step.event] * SPEED_FACTORS[speed] * (hasFolded(moment) ? FACTOR_AFTER_FOLDING : 1);
  const hold = !waits && moment.step.event === "result" ? Math.max(paced, MIN_RESULT_MS) : paced;
  // A sidecar starting or stopping does not make a new version of the match, so a page whose match has no sidecar
  // asks every second. It does not while the site is full, to spare it the load. The match's start is a new version,
  // which wakes the page.
  const unowned =
    view.sidecarShortage !== "capacity" && (match.owner === UNOWNED || view.sidecarShortage !== null);
  const asksAgain = frame?.hasNextFrame || unowned;
  return (
    <div
      id="table"
      class="table-frame"
      data-title={documentTitle(titleOf(view))}
      data-say={moment === null ? waitingSentence(view) : announcement(moment)}
      data-after={
        hasEnded(match) && !asksAgain && !awaitsOffer(view) ? undefined : asksAgain ? 0 : match.version
      }
      data-rests={moment !== null && waits && !asksAgain && onlyViewerMoves(moment) ? "" : undefined}
      data-turn={frame?.turn ?? undefined}
      data-hand={frame?.index}
      data-step={frame?.step}
      data-hold={unowned ? 1000 : Math.round(Math.max(hold, seat === null ? MIN_SPECTATOR_STEP_MS : 0))}
    >
      {moment === null ? <BeforeFirstHand view={view} /> : <HandInPlay moment={moment} entered={entered} />}
    </div>
  );
}

function BeforeFirstHand({ view }: { view: TableView }): JSX.Element {
  return (
    <>
      <WaitingRoom view={view} />
      {view.house?.chat?.on && (
        <div class="side" id="side">
          <ChatPanel view={view} />
        </div>
      )}
    </>
  );
}

function HandInPlay({ moment, entered }: { moment: Moment; entered: EnteredBet }): JSX.Element {
  const { view, frame, story, scene } = moment;
  return (
    <>
      <div class={view.house ? "play house" : "play"} id="play">
        <Scoreline {...moment} />
        {view.house && <TableStrip moment={moment} house={view.house} />}
        <SceneFelt
          viewer={view}
          shown={frame}
          story={story}
          scene={scene}
          bystanders={bystandersOf(moment)}
          msLeft={moment.msLeft}
          thinking={botIsThinking(moment)}
          absences={frame.setup.players.map((player) => absenceLabel(view.match, view.match.seats[player]))}
        />
        {waitingFor(moment) === "result" && <Completion viewer={view} />}
        <Controls moment={moment} entered={entered} />
      </div>
      <div class="side" id="side">
        {absentAgents(view)}
        {view.house && <LedgerPanel moment={moment} house={view.house} />}
        <ChatPanel view={view} />
        <section class="panel" id="this-hand">
          <h2>This hand</h2>
          <HandLog story={story} steps={stepsOf(frame.hand).slice(0, frame.step + 1)} />
        </section>
        {!view.house && <Totals {...moment} />}
        <LastHand {...moment} />
      </div>
    </>
  );
}

/** An agent has to connect again after it has dropped, or another sidecar has taken the match over. */
function absentAgents(view: TableView): ComponentChildren[] {
  return view.match.seats.map(
    (seat, index) =>
      seat.kind === "agent" &&
      !seat.connected &&
      !hasEnded(view.match) && (
        <section class="panel notice" id={`absent-${index}`}>
          <h2>Waiting for {seat.name} to reconnect</h2>
          {seat.address && view.takesPart && (
            <AgentAddress view={view} index={index} address={seat.address} />
          )}
        </section>
      ),
  );
}

function useMoment(view: TableView): Moment | null {
  const { match, frame } = view;
  if (frame === null) return null;
  const story = storyOf(view, frame, useScale(frame.setup.game));
  const step = stepsOf(frame.hand)[frame.step];
  const scene = sceneOf(story, step);
  const totals = totalsAt(frame, step);
  const moment = { view, frame, story, step, scene, totals, ledger: ledgerAt(match, totals) };
  if (hasEnded(match))
    return match.status === "aborted" ? { ...moment, scene: withNobodyToAct(scene) } : moment;
  const deadline = !frame.hasNextFrame && frame.handsAhead === 0 && match.table?.deadline;
  return deadline ? { ...moment, msLeft: Math.max(0, deadline - Date.now()) } : moment;
}

function titleOf({ match, frame }: TableView): string {
  // `turnAhead` covers a page that still shows the last result while the others are waiting for this player.
  const waitedFor = frame?.turn || frame?.turnAhead;
  return waitedFor ? `● Your turn · ${match.name}` : match.name;
}

/** What screen readers announce: everything that has happened since the last frame. */
function announcement(moment: Moment): string {
  const { view, frame, story } = moment;
  const told = stepsOf(frame.hand)
    .slice(frame.firstNewStep, frame.step + 1)
    .map((step) => (step.event === "deal" ? `Hand ${frame.index + 1}. ` : "") + describeStep(story, step));
  if (view.match.status === "aborted") told.push(headline(moment));
  if (isPaused(view)) told.push(`${headline(moment)}.`);
  if (waitingFor(moment) === "result" && view.match.study?.completionCode)
    told.push("Your completion code is ready.");
  if (view.rematchFrom) told.push(`${view.rematchFrom} offers a rematch.`);
  return [...told, frame.turn === null ? "" : "Your turn."].join(" ").trim();
}
