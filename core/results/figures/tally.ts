import { MAX_PLAYERS } from "../../poker/game.ts";
import { type ByEstimator, ESTIMATOR_NAMES, type Estimates, type EstimatorName } from "../luck/estimates.ts";
import { newProducts, type PairTally, pairKey } from "./pairs.ts";
import { addSample, newWinnings, type Winnings } from "./winnings.ts";

/** What one finished hand paid. Each list is by position. */
export interface HandResult {
  /** Who held the position, as an index into the tally's players. */
  readonly players: readonly number[];
  readonly payoffs: readonly number[];
  readonly estimates: Estimates;
}

/** Running results in constant space. It is plain JSON, so it can be stored and taken up again. */
export interface Tally {
  hands: number;
  /** Fewer than the hands when deals were replayed. */
  deals: number;
  players: PlayerTally[];
  /** By `pairKey`, for every two players who have shared a deal. */
  pairs?: Record<string, PairTally>;
}

export interface PlayerTally {
  actual: Winnings;
  /** Each covers only the hands that its estimator valued, so read it through `winningsOf`. */
  estimates: ByEstimator<Winnings>;
}

const ONE_HAND_EACH: readonly number[] = new Array(MAX_PLAYERS).fill(1);

/** `paired` is whether to keep `pairs`. Two players need none, since one wins what the other loses. */
export function newTally(players: number, paired = players > 2): Tally {
  return {
    hands: 0,
    deals: 0,
    players: Array.from({ length: players }, () => ({ actual: newWinnings(), estimates: {} })),
    ...(paired && { pairs: {} }),
  };
}

/** Adds a hand as a sample of its own. */
export function addHand(tally: Tally, { players, payoffs, estimates }: HandResult): void {
  tally.hands++;
  tally.deals++;
  addSamples(tally, null, players, payoffs, ONE_HAND_EACH);
  for (const name of ESTIMATOR_NAMES) {
    const values = estimates[name];
    if (values !== undefined) addSamples(tally, name, players, values, ONE_HAND_EACH);
  }
}

/** The same result in a unit of this many chips. */
export function dividedBy({ players, payoffs, estimates }: HandResult, chips: number): HandResult {
  const divided = (values: readonly number[]): number[] => values.map((value) => value / chips);
  const entries = Object.entries(estimates).map(([name, values]) => [name, values && divided(values)]);
  return { players, payoffs: divided(payoffs), estimates: Object.fromEntries(entries) };
}

/** Adds the replays of one deal, in duplicate: each player's mean over them is one sample. */
export function addDeal(tally: Tally, replays: readonly HandResult[]): void {
  tally.hands += replays.length;
  tally.deals++;
  addReplays(tally, null, replays);
  for (const name of ESTIMATOR_NAMES) addReplays(tally, name, replays);
}

/**
 * A player's winnings by an estimator or, if `name` is null, in plain chips. Gives null unless the estimator valued
 * every one of the player's hands. Whether it can value a hand depends on how the hand went, so a sum over only some
 * would be biased.
 */
export function winningsOf({ actual, estimates }: PlayerTally, name: EstimatorName | null): Winnings | null {
  if (name === null || actual.hands === 0) return actual;
  const winnings = estimates[name];
  return winnings?.hands === actual.hands ? winnings : null;
}

/** The estimator that removes most luck, among those that valued every hand of these players. */
export function bestEstimator(players: readonly PlayerTally[]): EstimatorName | null {
  return ESTIMATOR_NAMES.findLast((name) => players.every((player) => winningsOf(player, name))) ?? null;
}

function addReplays(tally: Tally, name: EstimatorName | null, replays: readonly HandResult[]): void {
  const players: number[] = [];
  const chips: number[] = [];
  const hands: number[] = [];
  for (const { players: dealtIn, payoffs, estimates } of replays) {
    const values = name === null ? payoffs : estimates[name];
    for (let position = 0; values !== undefined && position < dealtIn.length; position++) {
      let at = players.indexOf(dealtIn[position]);
      if (at < 0) at = players.push(dealtIn[position]) - 1;
      chips[at] = (chips[at] ?? 0) + values[position];
      hands[at] = (hands[at] ?? 0) + 1;
    }
  }
  addSamples(tally, name, players, chips, hands);
}

/** Adds one sample for each of these players. The three lists run side by side. */
function addSamples(
  { players: tallies, pairs }: Tally,
  name: EstimatorName | null,
  players: readonly number[],
  chips: readonly number[],
  hands: readonly number[],
): void {
  for (let second = 0; second < players.length; second++) {
    addSample(sumsFor(tallies[players[second]], name, newWinnings), chips[second], hands[second]);
    for (let first = 0; pairs !== undefined && first < players.length; first++) {
      if (players[first] >= players[second]) continue;
      const key = pairKey(players[first], players[second]);
      pairs[key] ??= { actual: newProducts(), estimates: {} };
      const products = sumsFor(pairs[key], name, newProducts);
      products.chipsByChips += chips[first] * chips[second];
      products.chipsByHands += chips[first] * hands[second];
      products.handsByChips += hands[first] * chips[second];
      products.handsByHands += hands[first] * hands[second];
    }
  }
}

/** The sums of an estimator, which are made when first needed, or those of the chips for null. */
function sumsFor<Sums>(
  { actual, estimates }: { actual: Sums; estimates: ByEstimator<Sums> },
  name: EstimatorName | null,
  make: () => Sums,
): Sums {
  if (name === null) return actual;
  let sums = estimates[name];
  if (sums === undefined) {
    sums = make();
    estimates[name] = sums;
  }
  return sums;
}
