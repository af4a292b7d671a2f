import { isShowdown } from "./betting.ts";
import type { Hand } from "./hand.ts";

/** A moment of a hand as someone at the table follows it. */
export interface Step {
  /** What has just happened. `show` is the turning over of cards before an all-in's board is dealt. */
  readonly event: "deal" | "move" | "board" | "show" | "result";
  /** How many moves have been made. */
  readonly moves: number;
  /** The round whose board is out. A move that closes a round is seen before the next round's cards. */
  readonly round: number;
  /** Whether those who reach the showdown have turned their cards over. */
  readonly cardsUp: boolean;
}

/** The steps of a hand so far. As the hand goes on, steps are only ever added. */
export function stepsOf({ betting }: Pick<Hand, "betting">): Step[] {
  const steps: Step[] = [];
  let round = 0;
  let moves = 0;
  let cardsUp = false;
  const add = (event: Step["event"]): void => void steps.push({ event, moves, round, cardsUp });
  const dealUpTo = (last: number): void => {
    while (round < last) {
      round++;
      add("board");
    }
  };
  add("deal");
  for (const move of betting.moves) {
    dealUpTo(move.round);
    moves++;
    add("move");
  }
  cardsUp = isShowdown(betting);
  if (cardsUp && round < betting.round) add("show");
  dealUpTo(betting.round);
  if (betting.actor === null) add("result");
  return steps;
}
