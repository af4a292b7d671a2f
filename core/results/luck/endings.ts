import type { Card } from "../../poker/cards.ts";
import { deckOf, type Game } from "../../poker/game.ts";
import type { Hand } from "../../poker/hand.ts";
import { choose, combinations, without } from "../../poker/holdings.ts";
import { quickRandom } from "../../poker/quick-random.ts";
import type { Random } from "../../poker/random.ts";
import { finishBoard } from "../../solver/cards/deals.ts";

const MOST_ENDINGS = 250;

/** Visits every way to make the board up to `size` cards or, if there are many, a fair sample. Gives how many it visited. */
export function visitEndings(
  game: Game,
  { number, hole }: Hand,
  board: readonly Card[],
  size: number,
  visit: (whole: readonly Card[]) => void,
): number {
  const seen = board.concat(...hole);
  const deck = without(deckOf(game), seen);
  const endings = choose(deck.length, size - board.length);
  if (endings <= MOST_ENDINGS) {
    for (const cards of combinations(deck, size - board.length)) visit([...board, ...cards]);
    return endings;
  }
  const random = samplerAt(number, seen);
  const whole = [...board];
  for (let sample = 0; sample < MOST_ENDINGS; sample++) {
    finishBoard(whole, board.length, size, deck, random);
    visit(whole);
  }
  return MOST_ENDINGS;
}

/**
 * The generator from which an estimator samples cards at one point of a hand. It follows from the hand alone, so
 * a log gives the figures that its match gave. It takes only cards that are out, so it knows nothing of the rest.
 */
export function samplerAt(handNumber: number, seen: readonly Card[]): Random {
  let seed = quickRandom(handNumber).next();
  for (const card of seen) seed = Math.imul(seed ^ card, 0x01000193) ^ (seed >>> 15);
  return quickRandom(seed);
}
