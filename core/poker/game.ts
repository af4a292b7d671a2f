import type { Card } from "./cards.ts";

/** The rules of one hand of poker. An ACPC definition gives all but the optional fields. */
export interface Game {
  readonly betting: "limit" | "nolimit";
  readonly players: number;
  readonly rounds: number;
  /** By position: the chips that each player starts the hand with, before any ante or blind. */
  readonly stacks: readonly number[];
  /** By position. A player who is short of a blind is all-in for what they have left after the ante. */
  readonly blinds: readonly number[];
  /** By position. Antes are dead money: they are in the pot, and count towards no call or raise. */
  readonly antes?: readonly number[];
  /** The table's big blind, which everyone must call even if the player who owed it could post only a part. */
  readonly bigBlind?: number;
  /**
   * The ACPC's rules apply by default. Under house rules, an all-in for less than a full raise does not let those
   * who have acted raise again, the least raise is the last full one, and pots are split into whole chips.
   */
  readonly rules?: "acpc" | "house";
  /** By round. Empty in no-limit. */
  readonly raiseSizes: readonly number[];
  /** By round: the position that opens it, counted from 0 although definitions count from 1. */
  readonly firstPlayers: readonly number[];
  /** By round. */
  readonly maxRaises: readonly number[];
  readonly suits: number;
  readonly ranks: number;
  readonly holeCards: number;
  /** By round: the cards that it adds to the board. */
  readonly boardCards: readonly number[];
}

export const MAX_PLAYERS = 10;
/** The stack of a game that states none. */
export const UNLIMITED_STACK = 2 ** 31 - 1;
/** The cap on raises of a game that states none. */
export const UNLIMITED_RAISES = 255;

/** The least bet, and the unit of results. Unless the game states it, it is the largest blind, or else one chip. */
export function bigBlind(game: Game): number {
  if (game.bigBlind !== undefined) return game.bigBlind;
  let largest = 1;
  for (const blind of game.blinds) if (blind > largest) largest = blind;
  return largest;
}

/** The most that a position can bet in the hand: its stack, less its ante. */
export function liveStack({ stacks, antes }: Game, position: number): number {
  return antes === undefined ? stacks[position] : Math.max(0, stacks[position] - antes[position]);
}

/** How many board cards show in a round; by default, the whole board. */
export function boardSize(game: Game, round = game.rounds - 1): number {
  let size = 0;
  for (let index = 0; index <= round; index++) size += game.boardCards[index];
  return size;
}

/** The game's cards, by suit and then by rank. A small deck keeps the last suits and the highest ranks. */
export function deckOf(game: Game): Card[] {
  const deck: Card[] = [];
  for (let suit = 4 - game.suits; suit < 4; suit++) {
    for (let rank = 13 - game.ranks; rank < 13; rank++) deck.push(rank * 4 + suit);
  }
  return deck;
}
