import type { Game } from "./game.ts";
import type { MatchState } from "./hand.ts";

/** All that is fixed before a hand's cards are dealt. */
export interface Setup {
  /** The rules, stacks and blinds of this hand. */
  readonly game: Game;
  /** By position: the seat, which is a place at the table. */
  readonly seats: readonly number[];
  /** By position: who sits there. Players are numbered from 0 as they join, and keep their number if they leave. */
  readonly players: readonly number[];
  /** The seat that has the button, which may be empty. Read it with `buttonOf`. */
  readonly button?: number;
  /** The table's small blind, even if it was dead or could be posted only in part. */
  readonly smallBlind?: number;
}

/** What a player is told of a hand. An ACPC dealer does not say who the players are, and ours does. */
export interface PlayerState extends MatchState {
  readonly players?: Setup["players"];
}

/** The setup of a full table at which each player has the seat of their own number, and `firstSeat` has position 0. */
export function rotatedSetup(game: Game, firstSeat: number): Setup {
  const seats = game.stacks.map((_, position) => (position + firstSeat) % game.players);
  return { game, seats, players: seats };
}

/** The position of a player, or null for one who was not dealt in, and for a spectator. */
export function positionOf({ players }: Setup, player: number | null): number | null {
  const position = player === null ? -1 : players.indexOf(player);
  return position < 0 ? null : position;
}

/** The seat that has the button. Unless the setup says otherwise, it is that of the last position. */
export function buttonOf({ seats, button }: Setup): number {
  return button ?? seats[seats.length - 1];
}

/** The position of the small blind, or null if it is dead. Heads-up, that is the button. */
export function smallBlindPosition(game: Game): number | null {
  if (game.players === 2) return 1 - bigBlindPosition(game);
  return bigBlindPosition(game) === 0 ? null : bigBlindPosition(game) - 1;
}

/** Under house rules the big blind may be short, so it is known by acting last before the flop. */
export function bigBlindPosition({ rules, blinds, firstPlayers, players }: Game): number {
  return rules === "house"
    ? (firstPlayers[0] + players - 1) % players
    : blinds.lastIndexOf(Math.max(...blinds));
}
