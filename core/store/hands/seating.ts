// How a hand's setup is stored. A hand of an ACPC match needs one number, and only other hands store more.
import * as z from "zod";
import type { Game } from "../../poker/game.ts";
import { rotatedSetup, type Setup } from "../../poker/setup.ts";
import { gameDefinedBy } from "../../poker/shipped-games.ts";
import { definitionOf } from "../format.ts";

const wholeNumbers = z.array(z.int());

/** The fields of a finished hand, and of the hand in play, that give its setup. Read them through `setupOf`. */
export const seatingSchema = z.object({
  /** The seat in position 0. It is 0 wherever there is a `lineup`. */
  firstSeat: z.int(),
  /** By position, the players. It is left out where all the match's players sit in their own order. */
  lineup: wholeNumbers.optional(),
  /** The seats by position, and all that may differ from the match's game. It is left out where nothing does. */
  setup: z
    .object({
      seats: wholeNumbers,
      stacks: wholeNumbers,
      blinds: wholeNumbers,
      firstPlayers: wholeNumbers,
      antes: wholeNumbers.optional(),
      bigBlind: z.int().optional(),
      rules: z.enum(["acpc", "house"]).optional(),
      button: z.int().optional(),
      smallBlind: z.int().optional(),
    })
    .optional(),
});

export type Seating = z.infer<typeof seatingSchema>;

/** The setup of a stored hand. Whatever reads the hand takes its game from here. */
export function setupOf(
  match: { readonly definition: string },
  { firstSeat, lineup, setup }: Seating,
): Setup {
  const game = gameDefinedBy(definitionOf(match));
  if (lineup === undefined) return rotatedSetup(game, firstSeat);
  if (setup === undefined) return { ...rotatedSetup(game, 0), players: lineup };
  const { seats, button, smallBlind, ...changes } = setup;
  return {
    game: { ...game, ...changes, players: lineup.length },
    seats,
    players: lineup,
    button,
    smallBlind,
  };
}

/** The least that `setupOf` needs in order to give this setup again, in a match of this game with this many players. */
export function seatingOf(
  matchGame: Game,
  playerCount: number,
  { game, seats, players, button, smallBlind }: Setup,
): Seating {
  const isRotation = (list: readonly number[], first: number): boolean =>
    list.every((item, position) => item === (first + position) % game.players);
  if (game === matchGame) {
    if (playerCount === game.players && isRotation(seats, seats[0]) && isRotation(players, seats[0]))
      return { firstSeat: seats[0] };
    if (isRotation(seats, 0)) return { firstSeat: 0, lineup: [...players] };
  }
  const { stacks, blinds, firstPlayers, antes, bigBlind, rules } = game;
  const setup = {
    seats: [...seats],
    stacks: [...stacks],
    blinds: [...blinds],
    firstPlayers: [...firstPlayers],
    ...(antes && { antes: [...antes] }),
    ...(bigBlind !== undefined && { bigBlind }),
    ...(rules && { rules }),
    ...(button !== undefined && { button }),
    ...(smallBlind !== undefined && { smallBlind }),
  };
  return { firstSeat: 0, lineup: [...players], setup };
}

/** Puts a list that is by position into the order of a stored hand's lists: by position with a `lineup`, or else by player. */
export function inStoredOrder<Item>({ firstSeat }: Seating, items: readonly Item[]): Item[] {
  return rotate(items, items.length - firstSeat);
}

/** One of a stored hand's lists, by position. */
export function byPosition<Item>({ firstSeat }: Seating, stored: readonly Item[]): Item[] {
  return rotate(stored, firstSeat);
}

/** A player's item in one of a stored hand's lists. There is none for a player who was not dealt in, or a spectator. */
export function ofPlayer<Item>(
  { lineup }: Seating,
  stored: readonly Item[],
  player: number | null,
): Item | undefined {
  return player === null ? undefined : stored[lineup ? lineup.indexOf(player) : player];
}

function rotate<Item>(items: readonly Item[], first: number): Item[] {
  return items.map((_, index) => items[(index + first) % items.length]);
}
