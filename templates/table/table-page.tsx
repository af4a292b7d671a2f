import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import { type Step, stepsOf } from "../../core/poker/steps.ts";
import { hasEnded, UNOWNED } from "../../core/store/match-document.ts";
import type { Preferences } from "../../core/store/players.ts";
import { documentTitle, Layout, Refresh, usePreferences, useScale } from "../layout.tsx";
import { matchPath } from "../paths.ts";
import { awaited, Controls, headline, type Moment } from "./controls.tsx";
import { Felt } from "./felt.tsx";
import { HandLog } from "./hand-log.tsx";
import { sceneOf } from "./scene.ts";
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
const LEAST_RESULT_HOLD = 700;

export function TablePage({ view, typed }: TableProps): JSX.Element {
  const moment = useMoment(view);
  // Never while the player is deciding, so that a refresh cannot wipe an amount.
  const refreshes = !hasEnded(view.match) && (moment === null || awaited(moment) === "others");
  const head = refreshes && (
    <noscript>
      <Refresh seconds={moment === null ? 5 : 2} />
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

/** The part of the page that the long poll replaces. Its data tells the script what to ask for next, and when. */
export function Table({ view, typed }: TableProps): JSX.Element {
  const { match, frame, seat } = view;
  const moment = useMoment(view);
  const { speed, autoDeal } = usePreferences();
  // A frame that waits for the player needs no pause, and one would only delay news of the others.
  const waits = moment === null || frame?.turn || (awaited(moment) === "next" && !autoDeal && !frame?.behind);
  const paced = waits ? 0 : HOLDS[moment.step.event] * PACES[speed];
  const hold = !waits && moment.step.event === "result" ? Math.max(paced, LEAST_RESULT_HOLD) : paced;
  // What holds up a match that no sidecar has is not in its document, so that is asked for again and again.
  const unowned = match.owner === UNOWNED;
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
  const { match, game } = view;
  const deadline =
    frame.behind || frame.handsAhead > 0 || hasEnded(match) ? null : (match.table?.deadline ?? null);
  return (
    <>
      <div class="play" id="play">
        <Scoreline {...moment} />
        <Felt
          story={story}
          scene={scene}
          bottom={story.own ?? (game.players - frame.firstSeat) % game.players}
          handIndex={frame.index}
          msLeft={deadline === null ? undefined : Math.max(0, deadline - Date.now())}
        />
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
  const { frame, game } = view;
  if (frame === null) return null;
  const story = storyOf(game, view, frame, useScale(game));
  const step = stepsOf(frame.hand)[frame.step];
  return { view, frame, story, step, scene: sceneOf(story, step) };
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
