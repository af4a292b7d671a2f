import { type ByEstimator, ESTIMATOR_NAMES, type Estimates, type EstimatorName } from "../luck/estimates.ts";
import { addSample, newWinnings, type Winnings } from "./winnings.ts";

/** What one finished hand paid. Each list is by position. */
export interface HandResult {
  /** Who held the position, as an index into the tally's players: in a single match, the seat. */
  readonly seats: readonly number[];
  readonly payoffs: readonly number[];
  readonly estimates: Estimates;
}

/** Running results in constant space. It is plain JSON, so it can be stored and taken up again. */
export interface Tally {
  hands: number;
  /** Fewer than the hands when deals were replayed. */
  deals: number;
  players: PlayerTally[];
}

export interface PlayerTally {
  actual: Winnings;
  /** Each covers only the hands that its estimator valued, so read it through `winningsOf`. */
  estimates: ByEstimator<Winnings>;
}

export function newTally(players: number): Tally {
  return {
    hands: 0,
    deals: 0,
    players: Array.from({ length: players }, () => ({ actual: newWinnings(), estimates: {} })),
  };
}

/** Adds a hand as a sample of its own. */
export function addHand(tally: Tally, result: HandResult): void {
  addDeal(tally, [result]);
}

/** Adds the replays of one deal, in duplicate: each player's mean over them is one sample. */
export function addDeal(tally: Tally, replays: readonly HandResult[]): void {
  tally.hands += replays.length;
  tally.deals++;
  addValues(tally, replays, null);
  for (const name of ESTIMATOR_NAMES) {
    if (replays.some(({ estimates }) => estimates[name] !== undefined)) addValues(tally, replays, name);
  }
}

/**
 * A player's winnings by an estimator, or in chips for null. They are null unless the estimator valued every one
 * of the player's hands: which hands it can value depends on how they went, so a part of them would be biased.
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

function addValues(tally: Tally, replays: readonly HandResult[], name: EstimatorName | null): void {
  for (let index = 0; index < tally.players.length; index++) {
    let hands = 0;
    let chips = 0;
    for (const { seats, payoffs, estimates } of replays) {
      const position = seats.indexOf(index);
      const values = name === null ? payoffs : estimates[name];
      if (position < 0 || values === undefined) continue;
      hands++;
      chips += values[position];
    }
    if (hands > 0) addSample(openWinnings(tally.players[index], name), chips, hands);
  }
}

function openWinnings(player: PlayerTally, name: EstimatorName | null): Winnings {
  if (name === null) return player.actual;
  player.estimates[name] ??= newWinnings();
  return player.estimates[name];
}
