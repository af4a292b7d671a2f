// How the player asks about a real hand. The real rules say whose turn it is, and this only keeps the record.
import { Hand, newHand, play, postBlinds, record, startNextRound } from "./hand";
import { menu } from "./room";
import { listActions, summarise } from "./summary";

let address: usize = 0;

/** Starts a hand at the table that was last set. */
export function beginHand(): void {
  if (address === 0) address = changetype<usize>(newHand());
  postBlinds(changetype<Hand>(address));
}

export function replayMove(position: i32, round: i32, action: f32): void {
  record(turnOf(position, round), action);
}

/** Writes a decision's keys and its actions. Gives the number of keys, plus 8 times the number of actions. */
export function decide(position: i32, round: i32, boardGroup: i32, boardClass: i32): i32 {
  const hand = turnOf(position, round);
  const actions = listActions(hand, menu);
  return summarise(hand, actions, boardGroup, boardClass) + 8 * actions;
}

function turnOf(position: i32, round: i32): Hand {
  const hand = changetype<Hand>(address);
  while (hand.round < round) startNextRound(hand);
  hand.actor = position;
  return hand;
}

/** Plays an action by the trainer's own rules, so that they can be compared with the real ones. */
export function playMove(action: f32): void {
  const hand = changetype<Hand>(address);
  play(hand, hand, action);
}

export function actorNow(): i32 {
  return changetype<Hand>(address).actor;
}

export function roundNow(): i32 {
  return changetype<Hand>(address).round;
}
