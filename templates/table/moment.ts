import type { Step } from "../../core/poker/steps.ts";
import { hasEnded, isSocial, personAt } from "../../core/store/matches/document.ts";
import type { Scene } from "./scene.ts";
import type { Story } from "./story.ts";
import type { Frame, TableView } from "./view.ts";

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
 * players. Among several people, hands follow each other by themselves.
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
  return own !== null && !isSocial(match) && own.seen <= frame.index ? "next" : "others";
}

/** Whether the page has caught up with the hand, and a bot is to act. */
export function botIsThinking({ view: { match, sidecarShortage }, frame, scene }: Moment): boolean {
  const actor = scene.players.findIndex(({ toAct }) => toAct);
  if (actor < 0 || frame.hasNextFrame || hasEnded(match) || sidecarShortage !== null) return false;
  return match.seats[frame.setup.players[actor]].kind === "bot";
}

/** Whether nothing at the table can change until the viewer presses a button, here or in another page. */
export function onlyViewerMoves({ view: { match, seat, advice } }: Moment): boolean {
  const amongBots = match.seats.every(({ kind }, index) => index === seat || kind === "bot");
  return (
    amongBots && seat !== null && match.status === "playing" && match.turnSeconds === null && advice !== null
  );
}
