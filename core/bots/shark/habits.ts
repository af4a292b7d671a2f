import type { Spot } from "./spots.ts";

/**
 * What the shark counts about an opponent:
 * - `fold`: how often he folds when he may;
 * - `raise`: how often he raises when he stays in and may raise;
 * - `overbet`, `hugeBet`: how many of his raises pass those sizes;
 * - `weakRaise`: how many of his raises turn out at showdown to be from the worse half of the hands still in play.
 */
export const HABITS = ["fold", "raise", "overbet", "hugeBet", "weakRaise"] as const;

export type Habit = (typeof HABITS)[number];

/** In pots. */
export const OVERBET = 1.25;
export const HUGE_BET = 3;

/** How often a typical sound player does each thing in a spot. Always strictly between 0 and 1. */
export const USUAL: Record<Habit, (spot: Spot) => number> = {
  fold({ round, facing, price, opponents }) {
    // Folding more often than the price would let any two cards bluff at a profit.
    const alone = Math.min(0.9, 0.02 + price * (facing === "raise" && round > 0 ? 1.2 : 0.88));
    return 1 - (1 - alone) / Math.sqrt(opponents);
  },
  raise({ round, facing, opponents }) {
    if (facing === "nothing") return (round === 0 ? 0.3 : 0.45) / Math.sqrt(opponents);
    if (facing === "aggressor") return 0.15;
    return facing === "blind" ? 0.75 : 0.17;
  },
  overbet: () => 0.15,
  hugeBet: () => 0.05,
  weakRaise({ round, facing, price }) {
    if (price === 0) return 0.28;
    return facing === "raise" || (round === 0 && facing === "blind") ? 0.12 : 0.18;
  },
};
