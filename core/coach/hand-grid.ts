// The 13 by 13 grid of starting hands. Rows and columns run from the ace down, with suited hands above the diagonal.
// In a game with one hole card, only the diagonal is used.
import { type Card, rankOf, suitOf } from "../poker/cards.ts";
import type { Game } from "../poker/game.ts";
import { holdingsOf } from "../poker/holdings.ts";

export const GRID_SIDE = 13;
const NO_HAND = 255;

export function hasGrid({ holeCards }: Game): boolean {
  return holeCards <= 2;
}

export function cellOf([first, second = first]: readonly Card[]): number {
  const [high, low] = [first, second].map((card) => GRID_SIDE - 1 - rankOf(card)).sort((a, b) => a - b);
  return suitOf(first) === suitOf(second) ? high * GRID_SIDE + low : low * GRID_SIDE + high;
}

/** Each cell's mean of a value from 0 to 1, over the holdings that have none of the `seen` cards, as text to store. */
export function packGrid(game: Game, seen: readonly Card[], valueAt: (holding: number) => number): string {
  const [sums, counts] = [new Float64Array(GRID_SIDE ** 2), new Float64Array(GRID_SIDE ** 2)];
  for (const [holding, hole] of holdingsOf(game).cards.entries()) {
    if (hole.some((card) => seen.includes(card))) continue;
    sums[cellOf(hole)] += valueAt(holding);
    counts[cellOf(hole)]++;
  }
  return btoa(
    String.fromCharCode(
      ...counts.map((count, cell) => (count === 0 ? NO_HAND : Math.round((100 * sums[cell]) / count))),
    ),
  );
}

/** By cell: a percentage, or null if no such hand is possible. */
export function unpackGrid(text: string): (number | null)[] {
  return Array.from(atob(text), (letter) => (letter.charCodeAt(0) === NO_HAND ? null : letter.charCodeAt(0)));
}
