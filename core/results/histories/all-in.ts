import { BOARD_SIZES, type HandRecord, isDead, isLive, isMove } from "../../histories/records/record.ts";
import { noLimitHoldem } from "../../poker/holdem.ts";
import { potsOf } from "../../poker/payoffs.ts";
import { countShowdowns } from "../../poker/showdowns.ts";

/** Only its deck and its board matter. */
const HOLDEM = noLimitHoldem(2, { smallBlind: 1, bigBlind: 2, stack: 2 });

/** How a hand's betting ended. */
export interface BettingEnd {
  /** By position. */
  readonly folded: readonly boolean[];
  readonly isShowdown: boolean;
  /** The round of the last move. At a showdown, one before the river means that somebody was all-in. */
  readonly round: number;
}

export function bettingEndOf({ players, steps }: HandRecord): BettingEnd {
  const folded = players.map(() => false);
  let [left, round] = [players.length, 0];
  for (const step of steps) {
    if (step.type === "fold") {
      folded[step.position] = true;
      left--;
    }
    // Some sites have the last player with chips check to the river.
    if (isMove(step.type) && (step.type !== "check" || isContested(steps, step.round))) round = step.round;
  }
  return { folded, isShowdown: left > 1, round };
}

function isContested(steps: HandRecord["steps"], round: number): boolean {
  let moves = 0;
  for (const step of steps) if (step.round === round && isMove(step.type)) moves++;
  return moves > 1;
}

/** Whether the player's result was left to cards that came after all the betting. */
export function wasAllIn({ folded, isShowdown, round }: BettingEnd, position: number): boolean {
  return isShowdown && round < 3 && !folded[position];
}

/**
 * By position, the mean result over every board that could have followed the betting, with the fees taken from each
 * pot in proportion. Folded cards are taken to be unknown. Gives null if a hand at the showdown was not seen.
 */
export function allInNets(record: HandRecord, { folded, round }: BettingEnd): number[] | null {
  const { players, steps } = record;
  const hole = players.map(({ cards }, position) => (folded[position] ? [] : cards));
  if (hole.some((cards, position) => !folded[position] && cards.length === 0)) return null;
  const spent = players.map(() => 0);
  const dead = players.map(() => 0);
  for (const { type, position, amount } of steps) {
    if (isDead(type)) dead[position] += amount;
    else if (isLive(type) || type === "return") spent[position] += type === "return" ? -amount : amount;
  }
  const pots = potsOf({
    spent,
    folded: [...folded],
    antes: dead.map((chips, at) => ({ chips, allIn: spent[at] === 0 })),
  });
  const shares = players.map(() => 0);
  const board = record.boards[0].slice(0, BOARD_SIZES[round]);
  for (const { values, boards } of countShowdowns(HOLDEM, { hole, folded, board })) {
    for (const { chips, contenders } of pots) {
      const best = Math.max(...contenders.map((position) => values[position]));
      const winners = contenders.filter((position) => values[position] === best);
      for (const position of winners) shares[position] += (chips * boards) / winners.length;
    }
  }
  const scale = (record.pot - record.fees) / shares.reduce((sum, share) => sum + share);
  // A player who cashed out was paid before the cards came, and so had no luck.
  const cashedOut = (position: number): boolean =>
    steps.some((step) => step.type === "cash out" && step.position === position);
  return players.map(({ net }, at) =>
    folded[at] || cashedOut(at) ? net : shares[at] * scale - spent[at] - dead[at],
  );
}
