import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import { type Step, stepsOf } from "../../core/poker/steps.ts";
import { hasEnded, UNOWNED } from "../../core/store/matches/document.ts";
import type { Preferences } from "../../core/store/players.ts";
import { documentTitle, Layout, Refresh, usePreferences, useScale } from "../components/layout.tsx";
import { matchPath } from "../paths.ts";
import { awaited, Controls, headline, isOut, type Moment } from "./controls.tsx";
import { Felt } from "./felt.tsx";
import { HandLog } from "./hand-log.tsx";
import { sceneOf, withNobodyToAct } from "./scene.ts";
import { AboutMatch, LastHand, Scoreline, Totals } from "./side-panels.tsx";
import { storyOf, tell } from "./story.ts";
import type { TableView, TypedBet } from "./view.ts";
import { AgentAddress, WaitingRoom, waitingSentence } from "./waiting-room.tsx";

interface TableProps {
  readonly view: TableView;
  readonly typed: TypedBet;
}

/** Milliseconds for which a step stays before the next one comes, at normal speed. */
const HOLDS: Readonly<Record<Step["event"], number>> = {
  deal: 500,
  move: 600,
  board: 700,
  show: 1100,
  result: 2600,
};
const PACES: Readonly<Record<Preferences["speed"], number>> = {
  instant: 0,
  quick: 0.45,
  normal: 1,
  relaxed: 1.8,
};
/** Keeps a spectator of bots from asking for frames as fast as the server can draw them. */
const LEAST_SPECTATOR_HOLD = 200;
/** The rest of a hand goes by faster for a player who has folded. */
const PACE_WHEN_OUT = 0.5;
const LEAST_RESULT_HOLD = 700;

export function TablePage({ view, typed }: TableProps): JSX.Element {
  const moment = useMoment(view);
  const seconds = refreshSeconds(view, moment);
  const head = seconds !== null && (
    <noscript>
      <Refresh seconds={seconds} />
    </noscript>
  );
  return (
    <Layout title={titleOf(view)} width="full" head={head} back={matchPath(view.match)}>
      <h1 class="unseen">{view.match.name}</h1>
      <p class="banner" id="offline" role="alert" hidden>
        Connection lost. Trying again…
      </p>
      <div class="table-page">
        <Table view={view} typed={typed} />
        <AboutMatch view={view} />
      </div>
      <div
        id="poll"
        hx-get={matchPath(view.match, "live")}
        hx-trigger="poll"
        hx-target="#table"
        hx-swap="outerMorph"
        hx-sync="this:replace"
        hx-config={`timeout:${(view.longPollSeconds + 10) * 1000}`}
      />
      <div class="unseen" id="announcer" role="log" />
    </Layout>
  );
}

/** When a page without JavaScript loads again. Never while an amount that is being typed could still be bet. */
function refreshSeconds({ match }: TableView, moment: Moment | null): number | null {
  if (hasEnded(match)) return null;
  if (moment === null) return 5;
  const { turn, turnAhead } = moment.frame;
  const deadline = match.table?.deadline;
  if (deadline && turn) return Math.max(1, Math.ceil((deadline - Date.now()) / 1000) + 1);
  if (match.turnSeconds !== null && awaited(moment) === "next") return turnAhead ? 4 : 2;
  return awaited(moment) === "others" ? 2 : null;
}

/** The part of the page that the long poll replaces. Its data tells the script what to ask for next, and when. */
export function Table({ view, typed }: TableProps): JSX.Element {
  const { match, frame, seat } = view;
  const moment = useMoment(view);
  const { speed, autoDeal } = usePreferences();
  // A frame that waits for the player needs no pause, and one would only delay news of the others.
  const waits = moment === null || frame?.turn || (awaited(moment) === "next" && !autoDeal && !frame?.behind);
  const paced = waits ? 0 : HOLDS[moment.step.event] * PACES[speed] * (isOut(moment) ? PACE_WHEN_OUT : 1);
  const hold = !waits && moment.step.event === "result" ? Math.max(paced, LEAST_RESULT_HOLD) : paced;
  // What holds up a match that no sidecar has is not in its document, so that is asked for again and again.
  const unowned = match.owner === UNOWNED || view.holdUp !== null;
  const behind = frame?.behind || unowned;
  return (
    <div
      id="table"
      class="table-frame"
      data-title={documentTitle(titleOf(view))}
      data-say={moment === null ? waitingSentence(view) : news(moment)}
      data-after={hasEnded(match) && !behind ? undefined : behind ? 0 : match.version}
      data-hand={frame?.index}
      data-step={frame?.step}
      data-hold={unowned ? 1000 : Math.round(Math.max(hold, seat === null ? LEAST_SPECTATOR_HOLD : 0))}
    >
      {moment === null ? <WaitingRoom view={view} /> : <Play moment={moment} typed={typed} />}
    </div>
  );
}

function Play({ moment, typed }: { moment: Moment; typed: TypedBet }): JSX.Element {
  const { view, frame, story, scene } = moment;
  return (
    <>
      <div class="play" id="play">
        <Scoreline {...moment} />
        <Felt story={story} scene={scene} handIndex={frame.index} msLeft={moment.msLeft} />
        <Controls moment={moment} typed={typed} />
      </div>
      <div class="side" id="side">
        {absentAgents(view)}
        <section class="panel" id="this-hand">
          <h2>This hand</h2>
          <HandLog story={story} steps={stepsOf(frame.hand).slice(0, frame.step + 1)} />
        </section>
        <Totals {...moment} />
        <LastHand {...moment} />
      </div>
    </>
  );
}

/** After a takeover, agents have to connect again. */
function absentAgents(view: TableView): Child[] {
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
  const { match, frame, game } = view;
  if (frame === null) return null;
  const story = storyOf(game, view, frame, useScale(game));
  const step = stepsOf(frame.hand)[frame.step];
  const scene = sceneOf(story, step);
  if (hasEnded(match)) {
    return { view, frame, story, step, scene: match.status === "aborted" ? withNobodyToAct(scene) : scene };
  }
  const deadline = !frame.behind && frame.handsAhead === 0 && match.table?.deadline;
  return {
    view,
    frame,
    story,
    step,
    scene,
    msLeft: deadline ? Math.max(0, deadline - Date.now()) : undefined,
  };
}

function titleOf({ match, frame }: TableView): string {
  // A page that is holding on a result has no buttons yet, but the others are already waiting.
  const waitedFor = frame?.turn || frame?.turnAhead;
  return waitedFor ? `● Your turn · ${match.name}` : match.name;
}

/** For the live region: all that has happened since the last frame. */
function news(moment: Moment): string {
  const { view, frame, story } = moment;
  const told = stepsOf(frame.hand)
    .slice(frame.firstNewStep, frame.step + 1)
    .map((step) => (step.event === "deal" ? `Hand ${frame.index + 1}. ` : "") + tell(story, step));
  if (view.match.status === "aborted") told.push(headline(moment));
  return [...told, frame.turn === null ? "" : "Your turn."].join(" ").trim();
}
