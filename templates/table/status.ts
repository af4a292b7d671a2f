// The two lines under the table.
import { antesOf, legalActions } from "../../core/poker/betting.ts";
import { handName } from "../../core/poker/hand-names.ts";
import { makeAmount } from "../../core/poker/notation/amount.ts";
import { rankCards } from "../../core/poker/ranking.ts";
import { hasEnded, personAt, shownName } from "../../core/store/matches/document.ts";
import { reasonOf } from "../../core/store/matches/leaving.ts";
import { hides } from "../../core/store/studies/document.ts";
import { houseNote } from "../house/standing.ts";
import { timeoutsSentence } from "../studies/study-notice.tsx";
import { percent } from "../wording.ts";
import { isPaused } from "./absence.tsx";
import { botIsThinking, type Moment, waitingFor } from "./moment.ts";
import { describeStep } from "./story.ts";
import type { Viewer } from "./view.ts";
import { waitingSentence } from "./waiting-room.tsx";

export function headline(moment: Moment): string {
  const { view, frame, story, step, scene } = moment;
  const { match } = view;
  if (match.status === "aborted") return endingSentence(view);
  if (view.sidecarShortage !== null) return waitingSentence(view);
  if (isPaused(view)) return "Paused: your clock ran out";
  if (frame.turn !== null) return "Your turn";
  if (step.event === "show") return "Showdown";
  const actor = scene.players.findIndex(({ toAct }) => toAct);
  if (frame.hasNextFrame || actor < 0)
    return step.event === "deal" ? `Hand ${frame.index + 1}` : describeStep(story, step);
  if (botIsThinking(moment)) return `${story.names[actor]} is thinking…`;
  if (actor !== story.own) return `Waiting for ${story.names[actor]}…`;
  return personAt(match, view.seat)?.absence && !match.house
    ? "Waiting for someone to come back…"
    : "Sending your action…";
}

export function secondLine(moment: Moment): string {
  const { match, seat, rematchFrom } = moment.view;
  const own = personAt(match, seat);
  if (rematchFrom && waitingFor(moment) === "result") return `${rematchFrom} offers a rematch.`;
  if (isPaused(moment.view)) return timeoutsSentence(match);
  const note = waitingFor(moment) === "result" ? null : houseNote(moment);
  if (note !== null) return note;
  if (own?.absence && !hasEnded(match))
    return own.absence === "left"
      ? "You have left, and a bot plays your seat."
      : "You are sitting out, and check or fold at once.";
  const timedOut = own?.timedOutIn === moment.frame.index;
  return [timedOut && "Your clock ran out this hand", detail(moment)].filter(Boolean).join(" · ");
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
  if (own === null || scene.players[own].folded || hides(view.match, "hints")) return "";
  const holding = handName(rankCards(hand.hole[own], scene.board));
  const call = frame.turn === null ? 0 : legalActions(game, scene.betting).call;
  if (call === 0) return holding;
  // The player can win from each opponent only as much as they put in themselves.
  const matched = scene.betting.spent[own] + call;
  const prize = scene.betting.spent.reduce(
    (sum, spent) => sum + Math.min(spent, matched),
    antesOf(scene.betting),
  );
  const odds = percent(call / (prize + call));
  return `${holding} · ${makeAmount(call, scale)} to win ${makeAmount(prize, scale)}, needs ${odds}`;
}

/** Why a match ended early, and what became of the hand in play. */
export function endingSentence({ match, seat }: Viewer): string {
  const { leaver, handsPlayed, table } = match;
  if (leaver === undefined || table === null) return `The match ended early. ${reasonOf(match)}`;
  const [own, name] = [leaver.seat === seat, shownName(match.seats[leaver.seat])];
  const left = own ? "You ended the match." : `The match ended early. ${name} left the match.`;
  return leaver.abandonedHand
    ? `${left} Hand ${handsPlayed + 1} was abandoned by ${own ? "you" : name}, and does not count.`
    : left;
}
