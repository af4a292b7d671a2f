import { setImmediate as nextTurn } from "node:timers/promises";
import type { Action } from "../poker/betting.ts";
import type { Game } from "../poker/game.ts";
import type { Hand } from "../poker/hand.ts";
import type { PlayerState, Setup } from "../poker/setup.ts";
import type { Dealer } from "./dealer.ts";

/** A bot in this process, or a client at the other end of a socket. It hears only of hands that it is dealt into. */
export interface Player {
  /** Told of every state in which someone is to act, before they are asked. */
  see?(state: PlayerState, game: Game): void;
  /** Gives a legal action in this hand's game. Throwing or rejecting ends the match. */
  decide(state: PlayerState, game: Game): Action | Promise<Action>;
  /** Told of the last state of every hand. */
  observe?(state: PlayerState, game: Game): void;
}

export interface PlayOptions {
  /** Stops the match at its next step. A player who is being waited for must heed the signal too. */
  readonly signal?: AbortSignal;
  /** Gives the positions that muck at the end of a hand. Without it, every hand at a showdown is turned up. */
  mucks?(hand: Hand, setup: Setup): readonly number[];
  /** Called before an action is played. */
  onAction?(player: number, action: Action): void;
  /** Called when the match has to wait for a player's answer. */
  onWait?(player: number): void;
  /** Called with each finished hand, its payoffs by position and its setup. A promise holds up the next hand. */
  onHand?(hand: Hand, payoffs: readonly number[], setup: Setup): void | Promise<void>;
}

/** How long players that never wait may keep the event loop from other work. */
const TIME_SLICE_MS = 4;
const HANDS_BETWEEN_CLOCK_READS = 16;

/**
 * Plays the dealer's match until it ends, or its format has to wait. `players` are by their numbers in setups, and
 * there may be gaps for those who are not dealt in.
 */
export async function playMatch(
  dealer: Dealer,
  players: readonly Player[],
  options: PlayOptions = {},
): Promise<void> {
  let sliceEnd = performance.now() + TIME_SLICE_MS;
  while (dealer.status === "playing") {
    const { setup } = dealer;
    for (let actor = dealer.actingPlayer; actor !== null; actor = dealer.actingPlayer) {
      for (let player = 0; player < players.length; player++) {
        if (players[player]?.see && dealer.isDealtIn(player))
          players[player].see?.(dealer.stateFor(player), setup.game);
      }
      let action = players[actor].decide(dealer.stateFor(actor), setup.game);
      if (action instanceof Promise) {
        options.onWait?.(actor);
        action = await action;
        options.signal?.throwIfAborted();
      }
      options.onAction?.(actor, action);
      dealer.act(action);
    }
    if (options.mucks) dealer.muck(options.mucks(dealer.hand, setup));
    const { hand } = dealer;
    for (let player = 0; player < players.length; player++) {
      if (players[player]?.observe && dealer.isDealtIn(player))
        players[player].observe?.(dealer.stateFor(player), setup.game);
    }
    const payoffs = dealer.finishHand();
    let pause = options.onHand?.(hand, payoffs, setup);
    if (!pause && hand.number % HANDS_BETWEEN_CLOCK_READS === 0 && performance.now() > sliceEnd)
      pause = nextTurn();
    if (pause) {
      await pause;
      if (!dealer.finished) options.signal?.throwIfAborted();
      sliceEnd = performance.now() + TIME_SLICE_MS;
    }
  }
}
