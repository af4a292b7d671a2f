import { type Betting, isShowdown, potOf } from "./betting.ts";
import { pokerError } from "./errors.ts";
import type { Hand } from "./hand.ts";
import { type HandValue, rankCards } from "./ranking.ts";

/** The main pot or a side pot. */
export interface Pot {
  readonly chips: number;
  /** The positions that can win it. */
  readonly contenders: readonly number[];
}

type PutIn = Pick<Betting, "spent" | "folded" | "antes">;

/**
 * The pots as players count them, the main pot first: a new one starts only where the contenders change, and a
 * bet that nobody called is in none.
 */
export function potsOf(betting: PutIn): Pot[] {
  const inHand = [...betting.spent.keys()].filter((position) => !betting.folded[position]);
  const bets = calledBets(betting);
  const pots = layersOf(bets, bets, inHand);
  if (betting.antes === undefined) return pots;
  const antes = betting.antes.map(({ chips }) => chips);
  const claims = betting.antes.map(({ chips, allIn }) => (allIn ? chips : Math.max(...antes)));
  const dead = layersOf(antes, claims, inHand);
  const last = dead.at(-1);
  // Each pot's contenders are among those of the pot before, so equal counts mean the same players.
  if (last === undefined || last.contenders.length !== pots.at(0)?.contenders.length)
    return [...dead, ...pots];
  return [...dead.slice(0, -1), { ...last, chips: last.chips + pots[0].chips }, ...pots.slice(1)];
}

/** By position: the chips bet, less any that nobody called. */
export function calledBets({ spent }: PutIn): number[] {
  const called = spent.toSorted((a, b) => b - a)[1];
  return spent.map((chips) => Math.min(chips, called));
}

/**
 * Cuts what was paid into pots, where each player in the hand can win up to their claim from every other. Anything
 * that folded players paid above the highest claim goes in the last pot.
 */
function layersOf(paid: readonly number[], claims: readonly number[], inHand: readonly number[]): Pot[] {
  const levels = [...new Set(inHand.map((position) => claims[position]))].sort((a, b) => a - b);
  const chipsUpTo = (level = Number.POSITIVE_INFINITY): number =>
    paid.reduce((sum, chips) => sum + Math.min(chips, level), 0);
  return levels
    .map((level, index) => ({
      chips: chipsUpTo(index < levels.length - 1 ? level : undefined) - chipsUpTo(levels[index - 1] ?? 0),
      contenders: inHand.filter((position) => claims[position] >= level),
    }))
    .filter((pot) => pot.chips > 0);
}

/** The chips that a finished hand was played for. */
export function finalPot(betting: Betting): number {
  const [most, called] = betting.spent.toSorted((a, b) => b - a);
  return potOf(betting) - (most - called);
}

/**
 * By position, the value of each hand at the end: -1 if folded, and 0 for a winner who need not show. A mucked hand
 * lies between those, and above any that was mucked earlier, since the last claim on a pot wins it.
 */
export function handValues({ betting, hole, board, mucked }: Hand): HandValue[] {
  if (betting.actor !== null) throw pokerError("hand_not_over", "The hand is not over.");
  const showdown = isShowdown(betting);
  const values = new Array<HandValue>(hole.length);
  for (let position = 0; position < hole.length; position++) {
    if (betting.folded[position]) values[position] = -1;
    else if (mucked?.includes(position)) values[position] = -1 / (2 + mucked.indexOf(position));
    else values[position] = showdown && hole[position].length > 0 ? rankCards(hole[position], board) : 0;
  }
  return values;
}

/** By position, what each player won or lost in a finished hand. Any seat's view of it is enough. */
export function payoffsOf(hand: Hand): number[] {
  const { betting, rake } = hand;
  const payoffs = payoffsFor(betting, handValues(hand));
  return rake === undefined ? payoffs : payoffs.map((chips, position) => chips - rake[position]);
}

/** By position, the payoffs of finished betting among hands of these values, under its game's rules. */
export function payoffsFor(betting: Betting, values: ArrayLike<HandValue>): number[] {
  const { spent, antes, rules } = betting;
  if (antes === undefined && rules !== "house") return settle(spent, values);
  const payoffs = calledBets(betting).map((chips, position) => 0 - chips - (antes?.[position].chips ?? 0));
  for (const pot of potsOf(betting)) {
    for (const { position, chips } of sharesOf(pot, values, rules)) payoffs[position] += chips;
  }
  return payoffs;
}

/** Who wins how much of a pot. House rules give one odd chip each to the winners nearest the button's left. */
function sharesOf(
  { chips, contenders }: Pot,
  values: ArrayLike<HandValue>,
  rules: Betting["rules"],
): { position: number; chips: number }[] {
  const best = Math.max(...contenders.map((position) => values[position]));
  const winners = contenders.filter((position) => values[position] === best);
  const odd = rules === "house" ? chips % winners.length : 0;
  return winners.map((position, index) => ({
    position,
    chips: (chips - odd) / winners.length + (index < odd ? 1 : 0),
  }));
}

/**
 * By position, the payoffs when hands of these values have put in these chips. Each distinct amount makes
 * its own pot, summed in the reference dealer's order, so that split pots agree with its logs to the last digit.
 */
export function settle(spent: readonly number[], values: ArrayLike<HandValue>): number[] {
  const players = spent.length;
  const payoffs = new Array<number>(players);
  for (let position = 0; position < players; position++) payoffs[position] = 0;
  for (let floor = 0; ;) {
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

/** Logs state chips to six decimals. A smaller difference is only the rounding of a split pot. */
export const STEPS_PER_CHIP = 1e6;

/** Chips to six decimals, and never minus zero. */
export function roundChips(chips: number): number {
  return Number.isInteger(chips) ? chips + 0 : Math.round(chips * STEPS_PER_CHIP) / STEPS_PER_CHIP + 0;
}
