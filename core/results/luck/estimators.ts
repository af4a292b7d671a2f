import type { Game } from "../../poker/game.ts";
import type { Hand } from "../../poker/hand.ts";
import { Aivat, type KnownPlayer } from "./aivat.ts";
import { adjustedPayoffs } from "./all-in.ts";
import { withoutCardLuck } from "./cards.ts";
import type { ByEstimator, Estimates, EstimatorName } from "./estimates.ts";
import { tableAivat } from "./table-aivat.ts";

export interface PlayedHand {
  readonly hand: Hand;
  /** By position, the player at this table who held it. */
  readonly players: readonly number[];
  /** By position. */
  readonly payoffs: readonly number[];
}

/** Values the hands of one table. Its values have the same expectation as the payoffs, and vary less. */
export interface Estimator {
  readonly name: EstimatorName;
  /** By position, or null if that takes cards which are unknown. `earlier` are those of the estimators before it. */
  estimate(played: PlayedHand, earlier: Estimates): readonly number[] | null;
}

/** What decides which estimators apply at a table. */
export interface TableFacts {
  readonly game: Game;
  /** Whether to do more than adjust all-ins, which takes time in every hand. */
  readonly adjust?: boolean;
  /**
   * By player: their bot, or null. One that has both a policy and a valuation is a known player.
   * Leave it out if the button does not move, since heads-up AIVAT takes a good position for luck.
   */
  readonly bots?: readonly (Partial<KnownPlayer> | null)[];
}

/** A bot's estimator keeps what it has worked out, for as long as the bot lives. */
const aivats = new WeakMap<object, Aivat>();

export function estimatorsFor({ game, adjust = false, bots = [] }: TableFacts): Estimator[] {
  const allIn: Estimator = {
    name: "all-in",
    estimate: ({ hand, payoffs }) => adjustedPayoffs(game, hand, payoffs),
  };
  if (!adjust) return [allIn];
  const cards: Estimator = {
    name: "cards",
    estimate: ({ hand }, { "all-in": afterAllIn }) =>
      afterAllIn ? withoutCardLuck(game, hand, afterAllIn) : null,
  };
  const policies = bots.map((bot) => (bot?.valuation === undefined ? undefined : bot.policy));
  if (policies.every((policy) => policy === undefined)) return [allIn, cards];
  if (game.players > 2)
    return [
      allIn,
      cards,
      { name: "aivat", estimate: (played, earlier) => aivatAtTable(game, policies, played, earlier) },
    ];
  const byPlayer = bots.map((bot) => aivatAgainst(game, bot));
  return [allIn, cards, { name: "aivat", estimate: (played) => meanAivat(byPlayer, played) }];
}

export function estimateHand(estimators: readonly Estimator[], played: PlayedHand): Estimates {
  const estimates: ByEstimator<readonly number[]> = {};
  for (const estimator of estimators) {
    const values = estimator.estimate(played, estimates);
    if (values !== null) estimates[estimator.name] = values;
  }
  return estimates;
}

function aivatAgainst(game: Game, bot: Partial<KnownPlayer> | null): Aivat | null {
  if (bot?.policy === undefined || bot.valuation === undefined) return null;
  const aivat = aivats.get(bot) ?? new Aivat(game, { policy: bot.policy, valuation: bot.valuation });
  aivats.set(bot, aivat);
  return aivat;
}

/** Where both players are known, each gives an estimate, and their mean is better than either. */
function meanAivat(byPlayer: readonly (Aivat | null)[], { hand, players }: PlayedHand): number[] | null {
  let sum = 0;
  let count = 0;
  for (const position of [0, 1]) {
    const value = byPlayer[players[1 - position]]?.estimate(hand, position);
    if (value === null) return null;
    if (value === undefined) continue;
    sum += position === 0 ? value : -value;
    count++;
  }
  return [sum / count, -sum / count];
}

/**
 * Each known player's range takes more luck out than the cards alone do, and those gains are added up. A pot between two
 * known players is in both their gains, so these count for less the more there are: for half if everyone is known.
 */
function aivatAtTable(
  game: Game,
  policies: readonly (KnownPlayer["policy"] | undefined)[],
  { hand, players, payoffs }: PlayedHand,
  { cards }: Estimates,
): number[] | null {
  if (cards === undefined) return null;
  const estimates = players.flatMap((player, position) => {
    const policy = policies[player];
    return policy === undefined ? [] : [tableAivat(game, policy, hand, position, payoffs)];
  });
  if (!estimates.every((values) => values !== null)) return null;
  const weight = 1 / (1 + (estimates.length - 1) / (game.players - 1));
  return cards.map((value, position) =>
    estimates.reduce((sum, values) => sum + weight * (values[position] - value), value),
  );
}
