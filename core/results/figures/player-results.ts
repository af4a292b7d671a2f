import { bigBlind, type Game } from "../../poker/game.ts";
import { roundChips } from "../../poker/payoffs.ts";
import type { EstimatorName } from "../luck/estimates.ts";
import { bestEstimator, type PlayerTally, type Tally, winningsOf } from "./tally.ts";
import { chipsPerHand, halfWidth, type Winnings } from "./winnings.ts";

/** Rates are in thousandths of the largest blind per hand. */
export interface Figures {
  readonly total: number;
  readonly mbbPerHand: number;
  /** The half-width of the 95% interval. Null with one sample, or with samples that are all alike. */
  readonly ci95: number | null;
}

/** A player's fields in the JSON of `match`, `score` and the API. */
export interface PlayerResult extends Figures {
  readonly hands: number;
  /** This and the next two are null if any hand's adjustment is unknown. */
  readonly allInAdjustedTotal: number | null;
  readonly allInAdjustedMbbPerHand: number | null;
  readonly allInAdjustedCi95: number | null;
  /** Only where adjustment was asked for. Null if no estimator could value all the player's hands. */
  readonly luckAdjusted?: LuckAdjusted | null;
}

interface LuckAdjusted extends Figures {
  readonly estimator: EstimatorName;
}

/** The figures so far, in the order of the tally's players. */
export function playerResultsOf(game: Game, tally: Tally, adjust = false): PlayerResult[] {
  return tally.players.map((player) => {
    const allIn = winningsOf(player, "all-in");
    const adjusted = allIn && figuresOf(game, allIn);
    return {
      hands: player.actual.hands,
      ...figuresOf(game, player.actual),
      allInAdjustedTotal: adjusted?.total ?? null,
      allInAdjustedMbbPerHand: adjusted?.mbbPerHand ?? null,
      allInAdjustedCi95: adjusted?.ci95 ?? null,
      ...(adjust && { luckAdjusted: luckAdjustedOf(game, player) }),
    };
  });
}

/** These results with the rates of a tally of the same hands, in which each was counted in its own big blind. */
export function inOwnBlinds(
  game: Game,
  results: readonly PlayerResult[],
  inBigBlinds: Tally,
): PlayerResult[] {
  return playerResultsOf({ ...game, bigBlind: 1 }, inBigBlinds, true).map((rates, player) => {
    const { total, allInAdjustedTotal, luckAdjusted } = results[player];
    const adjusted = luckAdjusted &&
      rates.luckAdjusted && { ...rates.luckAdjusted, total: luckAdjusted.total };
    return { ...rates, total, allInAdjustedTotal, luckAdjusted: adjusted };
  });
}

function luckAdjustedOf(game: Game, player: PlayerTally): LuckAdjusted | null {
  const estimator = player.actual.hands === 0 ? null : bestEstimator([player]);
  const winnings = estimator && winningsOf(player, estimator);
  return winnings && { estimator, ...figuresOf(game, winnings) };
}

/** Chips in thousandths of the game's largest blind. */
export function mbbOf(game: Game, chips: number): number {
  return (chips * 1000) / bigBlind(game);
}

export function figuresOf(game: Game, winnings: Winnings): Figures {
  const width = halfWidth(winnings, 0.95);
  return {
    total: roundChips(winnings.total),
    mbbPerHand: mbbOf(game, chipsPerHand(winnings)),
    ci95: width === null ? null : mbbOf(game, width),
  };
}
