import type { JSX } from "hono/jsx/jsx-runtime";
import { legalActions } from "../../core/poker/betting.ts";
import { handName } from "../../core/poker/hand-names.ts";
import { makeAmount } from "../../core/poker/notation/amount.ts";
import { rankCards } from "../../core/poker/ranking.ts";
import type { Step } from "../../core/poker/steps.ts";
import { byPosition } from "../../core/store/hands/document.ts";
import { hasEnded, personAt } from "../../core/store/matches/document.ts";
import { useKey } from "../components/keys.tsx";
import { usePreferences } from "../components/layout.tsx";
import { matchPath } from "../paths.ts";
import { percent } from "../wording.ts";
import { Actions } from "./actions.tsx";
import { Countdown } from "./felt.tsx";
import type { Scene } from "./scene.ts";
import { describeStep, type Story } from "./story.ts";
import type { EnteredBet, Frame, TableView } from "./view.ts";
import { waitingSentence } from "./waiting-room.tsx";

/** Everything that the parts of a live table need in order to draw one frame. */
export interface Moment {
  readonly view: TableView;
  readonly frame: Frame;
  readonly story: Story;
  readonly step: Step;
  readonly scene: Scene;
  /** What is left on the turn clock, if it is running for this step. */
  readonly msLeft?: number;
}

/** Whether the viewer has folded, and the hand goes on without them. */
export function hasFolded({ story: { own }, scene, step }: Moment): boolean {
  return own !== null && scene.players[own].folded && step.event !== "result";
}

/**
 * What the page waits for: the player's action, a press of `Next hand`, a press of `See the result`, or other
 * players.
 */
export function waitingFor({
  view: { match, seat },
  frame,
  step,
}: Moment): "action" | "next" | "result" | "others" {
  if (frame.turn !== null) return "action";
  if (match.status === "aborted") return "result";
  if (step.event !== "result") return "others";
  if (frame.handsAhead === 0 && (hasEnded(match) || frame.index + 1 === match.hands)) return "result";
  const own = personAt(match, seat);
  return own !== null && own.seen <= frame.index ? "next" : "others";
}

/** Under the table: what is happening, and what the player can do. It keeps one height, so that nothing jumps. */
export function Controls({ moment, entered }: { moment: Moment; entered: EnteredBet }): JSX.Element {
  const { view, frame, story, step } = moment;
  const waitsFor = waitingFor(moment);
  const size = view.seat !== null && view.game.betting === "nolimit" ? "sized" : "plain";
  return (
    <section class={`controls ${size}`} id="controls" tabindex={-1} aria-label="Play">
      <div class={`status for-${waitsFor}`}>
        <p class="headline">
          {headline(moment)}
          {frame.turn !== null && <Countdown msLeft={moment.msLeft} />}
        </p>
        <p class="detail">{[timeoutNote(moment), detail(moment)].filter(Boolean).join(" · ")}</p>
        <p class="error" id="bet-error" role="alert" hx-morph-skip>
          {entered.error}
        </p>
      </div>
      {frame.turn !== null && (
        <Actions match={view.match} story={story} turn={frame.turn} entered={entered} />
      )}
      {waitsFor === "next" && <NextHand {...moment} />}
      {hasFolded(moment) &&
        story.hand.betting.actor === null &&
        story.hand.betting.moves.length - step.moves > 1 && (
          <div class="actions single" id={`skip-${frame.index}`}>
            <a class="button" href={matchPath(view.match)} {...useKey("next")}>
              Skip ahead
            </a>
          </div>
        )}
      {waitsFor === "result" && (
        <div class="actions single" id="to-result">
          <a class="button primary" href={matchPath(view.match, "result")} {...useKey("next")}>
            See the result
          </a>
        </div>
      )}
    </section>
  );
}

function NextHand({ view: { match }, frame }: Moment): JSX.Element {
  const path = matchPath(match, "next");
  return (
    <form
      class="actions single"
      id={`next-${frame.index}`}
      method="post"
      action={path}
      hx-post={path}
      hx-swap="none"
    >
      <button type="submit" class="primary" name="hand" value={String(frame.index + 1)} {...useKey("next")}>
        Next hand
      </button>
      {frame.handsAhead > 2 && (
        <button type="submit" name="hand" value={String(frame.index + frame.handsAhead)}>
          Skip to hand {frame.index + frame.handsAhead + 1}
        </button>
      )}
    </form>
  );
}

export function AutoDeal({ back }: { back: string }): JSX.Element {
  return (
    <form
      class="auto-deal"
      method="post"
      action="/settings/auto-deal"
      hx-post="/settings/auto-deal"
      hx-trigger="change"
      hx-swap="none"
    >
      <input type="hidden" name="back" value={back} />
      <label>
        <input type="checkbox" name="autoDeal" checked={usePreferences().autoDeal} /> Deal hands automatically
      </label>
      <button type="submit" class="without-script">
        Save
      </button>
    </form>
  );
}

/** Whether the page has caught up with the hand, and a bot is to act. */
export function botIsThinking({ view: { match, sidecarShortage }, frame, scene }: Moment): boolean {
  const actor = scene.players.findIndex(({ toAct }) => toAct);
  if (actor < 0 || frame.hasNextFrame || hasEnded(match) || sidecarShortage !== null) return false;
  return byPosition(match.seats, frame.firstSeat)[actor].kind === "bot";
}

export function headline(moment: Moment): string {
  const { view, frame, story, step, scene } = moment;
  const { match } = view;
  if (match.status === "aborted") return `The match ended early. ${match.reason}`;
  if (view.sidecarShortage !== null) return waitingSentence(view);
  if (frame.turn !== null) return "Your turn";
  if (step.event === "show") return "Showdown";
  const actor = scene.players.findIndex(({ toAct }) => toAct);
  if (frame.hasNextFrame || actor < 0)
    return step.event === "deal" ? `Hand ${frame.index + 1}` : describeStep(story, step);
  if (botIsThinking(moment)) return `${story.names[actor]} is thinking…`;
  return actor === story.own ? "Sending your action…" : `Waiting for ${story.names[actor]}…`;
}

function timeoutNote({ view: { match, seat }, frame }: Moment): string {
  const own = personAt(match, seat);
  return own?.timedOutIn === frame.index ? "Your clock ran out this hand" : "";
}

/** The player's hand, and the price of a call. */
function detail(moment: Moment): string {
  const { view, frame, story, scene, step } = moment;
  const { game, hand, own, scale } = story;
  if (step.event === "result") {
    if (waitingFor(moment) === "result")
      return view.match.status === "finished" ? (view.match.reason ?? "That was the last hand.") : "";
    return waitingFor(moment) === "others" && !frame.hasNextFrame ? "Waiting for the next hand…" : "";
  }
  if (own === null || scene.players[own].folded) return "";
  const holding = handName(rankCards(hand.hole[own], scene.board));
  const call = frame.turn === null ? 0 : legalActions(game, scene.betting).call;
  if (call === 0) return holding;
  // The player can win from each opponent only as much as they put in themselves.
  const matched = scene.betting.spent[own] + call;
  const prize = scene.betting.spent.reduce((sum, spent) => sum + Math.min(spent, matched), 0);
  const odds = percent(call / (prize + call));
  return `${holding} · ${makeAmount(call, scale)} to win ${makeAmount(prize, scale)}, needs ${odds}`;
}
