import { payoffsOf } from "../../core/poker/payoffs.ts";
import type { Step } from "../../core/poker/steps.ts";
import { hasEnded, isSocial, personAt } from "../../core/store/matches/document.ts";
import type { LedgerRow } from "../../core/store/matches/house.ts";
import type { Scene } from "./scene.ts";
import type { Story } from "./story.ts";
import type { Frame, ShownHand, TableView } from "./view.ts";

/** Everything that the parts of a live table need in order to draw one frame. */
export interface Moment {
  readonly view: TableView;
  readonly frame: Frame;
  readonly story: Story;
  readonly step: Step;
  readonly scene: Scene;
  /** By player: the totals at this step. The match may be further on, and its own would give the result away. */
  readonly totals: readonly number[];
  /** The ledger at this step, likewise. It is empty in an ACPC match. */
  readonly ledger: readonly LedgerRow[];
  /** What is left on the turn clock, if it is running for this step. */
  readonly msLeft?: number;
}

/** By player, what a finished hand paid. */
export function payoffsByPlayer({ hand, setup, totals }: ShownHand): number[] {
  const payoffs = payoffsOf(hand);
  return totals.map((_, player) => payoffs[setup.players.indexOf(player)] ?? 0);
}

export function totalsAt(frame: Frame, step: Step): readonly number[] {
  if (step.event !== "result") return frame.totals;
  return payoffsByPlayer(frame).map((payoff, player) => frame.totals[player] + payoff);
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
  // A cash game or a tournament deals no next hand while it is paused, or short of players.
  if (match.house !== undefined && frame.handsAhead === 0) return "others";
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
  const amongBots =
    match.link === undefined && match.seats.every(({ kind }, index) => index === seat || kind === "bot");
  return (
    amongBots && seat !== null && match.status === "playing" && match.turnSeconds === null && advice !== null
  );
}
