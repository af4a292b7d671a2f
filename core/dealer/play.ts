import { setImmediate as nextTurn } from "node:timers/promises";
import type { Action } from "../poker/betting.ts";
import type { Game } from "../poker/game.ts";
import type { Hand, MatchState } from "../poker/hand.ts";
import type { Dealer } from "./dealer.ts";

/** Whoever holds a seat: a bot in this process, or a client at the other end of a socket. */
export interface Player {
  /** Told of every state in which some seat is to act, before that seat is asked. */
  see?(state: MatchState): void;
  /** Gives a legal action in this hand's game. Throwing or rejecting ends the match. */
  decide(state: MatchState, game: Game): Action | Promise<Action>;
  /** Told of the last state of every hand. */
  observe?(state: MatchState, game: Game): void;
}

export interface PlayOptions {
  /** Stops the match at its next step. A player who is being waited for must heed the signal too. */
  readonly signal?: AbortSignal;
  /** Called before an action is played. */
  onAction?(seat: number, action: Action): void;
  /** Called when the match has to wait for a seat's answer. */
  onWait?(seat: number): void;
  /** Called with each finished hand and its payoffs by position. A promise holds up the next hand. */
  onHand?(hand: Hand, payoffs: readonly number[]): void | Promise<void>;
}

/** How long players that never wait may keep the event loop from other work. */
const TIME_SLICE_MS = 4;
const HANDS_BETWEEN_CLOCK_READS = 16;

/** Plays the dealer's match to its end among these players, by seat. */
export async function playMatch(
  dealer: Dealer,
  players: readonly Player[],
  options: PlayOptions = {},
): Promise<void> {
  let sliceEnd = performance.now() + TIME_SLICE_MS;
  while (!dealer.finished) {
    for (let seat = dealer.actingSeat; seat !== null; seat = dealer.actingSeat) {
      for (let other = 0; other < players.length; other++) players[other].see?.(dealer.stateFor(other));
      let action = players[seat].decide(dealer.stateFor(seat), dealer.game);
      if (action instanceof Promise) {
        options.onWait?.(seat);
        action = await action;
        options.signal?.throwIfAborted();
      }
      options.onAction?.(seat, action);
      dealer.act(action);
    }
    for (let seat = 0; seat < players.length; seat++)
      players[seat].observe?.(dealer.stateFor(seat), dealer.game);
    const { hand } = dealer;
    const payoffs = dealer.finishHand();
    let pause = options.onHand?.(hand, payoffs);
    if (!pause && hand.number % HANDS_BETWEEN_CLOCK_READS === 0 && performance.now() > sliceEnd)
      pause = nextTurn();
    if (pause) {
      await pause;
      if (!dealer.finished) options.signal?.throwIfAborted();
      sliceEnd = performance.now() + TIME_SLICE_MS;
    }
  }
}
