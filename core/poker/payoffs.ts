import { type Betting, isShowdown } from "./betting.ts";
import { PokerError } from "./errors.ts";
import type { Hand } from "./hand.ts";
import { type HandValue, rankCards } from "./ranking.ts";

/** The main pot or a side pot. */
export interface Pot {
  readonly chips: number;
  /** The positions that can win it. */
  readonly contenders: readonly number[];
}

/**
 * The pots as players count them, the main pot first: a new one starts only where the contenders change, and a
 * bet that nobody called is in none.
 */
export function potsOf({ spent: putIn, folded }: Pick<Betting, "spent" | "folded">): Pot[] {
  const called = putIn.toSorted((a, b) => b - a)[1];
  const spent = putIn.map((chips) => Math.min(chips, called));
  const inHand = [...spent.keys()].filter((position) => !folded[position]);
  const levels = [...new Set(inHand.map((position) => spent[position]))].sort((a, b) => a - b);
  const chipsUpTo = (level: number): number => spent.reduce((sum, chips) => sum + Math.min(chips, level), 0);
  return levels
    .map((level, index) => ({
      chips: chipsUpTo(level) - chipsUpTo(levels[index - 1] ?? 0),
      contenders: inHand.filter((position) => spent[position] >= level),
    }))
    .filter((pot) => pot.chips > 0);
}

/** The chips that a finished hand was played for. */
export function finalPot({ spent }: Betting): number {
  const [most, called] = spent.toSorted((a, b) => b - a);
  return spent.reduce((sum, chips) => sum + chips, called - most);
}

/** By position, the value of each hand at the end: -1 if folded, and 0 for a winner who need not show. */
export function handValues({ betting, hole, board }: Hand): HandValue[] {
  if (betting.actor !== null) throw new PokerError("The hand is not over.");
  const showdown = isShowdown(betting);
  const values = new Array<HandValue>(hole.length);
  for (let position = 0; position < hole.length; position++) {
    if (betting.folded[position]) values[position] = -1;
    else values[position] = showdown ? rankCards(hole[position], board) : 0;
  }
  return values;
}

/** By position, what each player won or lost in a finished hand. Any seat's view of it is enough. */
export function payoffsOf(hand: Hand): number[] {
  return settle(hand.betting.spent, handValues(hand));
}

/**
 * By position, the payoffs when hands of these values have put in these chips. Each distinct amount makes
 * its own pot, summed in the reference dealer's order, so that split pots agree with its logs to the last digit.
 */
export function settle(spent: readonly number[], values: ArrayLike<HandValue>): number[] {
  const players = spent.length;
  const payoffs = new Array<number>(players);
  for (let position = 0; position < players; position++) payoffs[position] = 0;
  for (let floor = 0; ; ) {
    let level = 0;
    let best = -1;
    let winners = 0;
    let payers = 0;
    for (let position = 0; position < players; position++) {
      if (spent[position] <= floor) continue;
      if (payers++ === 0 || spent[position] < level) level = spent[position];
      if (values[position] > best) {
        best = values[position];
        winners = 1;
      } else if (values[position] === best) winners++;
    }
    if (payers < 2) return payoffs;
    const stake = level - floor;
    for (let position = 0; position < players; position++) {
      if (spent[position] <= floor) continue;
      payoffs[position] += values[position] === best ? (stake * (payers - winners)) / winners : -stake;
    }
    floor = level;
  }
}
