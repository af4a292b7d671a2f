import type { Game } from "../poker/game.ts";
import { rotatedSetup } from "../poker/setup.ts";
import type { Format } from "./format.ts";

/**
 * The ACPC's match: the same game for a number of hands, with the button moved on by one seat each time. With
 * `fixedPositions`, it stays where it is.
 */
export function matchFormat(game: Game, hands: number, { fixedPositions = false } = {}): Format {
  const setups = Array.from({ length: fixedPositions ? 1 : game.players }, (_, seat) =>
    rotatedSetup(game, seat),
  );
  return {
    players: game.players,
    nextSetup: (handNumber) => (handNumber < hands ? setups[handNumber % setups.length] : "end"),
  };
}
