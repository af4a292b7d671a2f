import type { Card } from "../../poker/cards.ts";
import { boardSize, type Game } from "../../poker/game.ts";
import { holdingsOf } from "../../poker/holdings.ts";
import type { RangeChoices } from "../policy.ts";
import { strengthsOn } from "./strengths.ts";

/**
 * On a whole board, makes every holding that cannot be beaten call where it would fold. A strategy might fold one
 * because its bucket also has weaker hands, or because the average still has a trace of the first, untrained
 * iterations. `holdings` says which holding each column of the choices is for.
 */
export function callWithTheNuts(
  game: Game,
  board: readonly Card[],
  choices: RangeChoices,
  holdings: readonly number[],
): void {
  const [fold, call] = choices.probabilities;
  if (
    choices.actions[0].type !== "fold" ||
    board.length < boardSize(game) ||
    !fold.some((chance) => chance > 0)
  )
    return;
  const { cards } = holdingsOf(game);
  const { places, counts } = strengthsOn(game, board);
  const strongest = places.indexOf(counts.findLastIndex((count) => count > 0));
  for (const [column, holding] of holdings.entries()) {
    if (fold[column] === 0 || places[holding] < 0) continue;
    const beatsIt = (other: number): boolean =>
      places[other] > places[holding] && !cards[other].some((card) => cards[holding].includes(card));
    if (beatsIt(strongest) || cards.some((_, other) => beatsIt(other))) continue;
    call[column] += fold[column];
    fold[column] = 0;
  }
}
