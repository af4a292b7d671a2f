import * as z from "zod";
import type { Game } from "../poker/game.ts";
import type { Hand } from "../poker/hand.ts";
import { stepsOf } from "../poker/steps.ts";
import type { Advice } from "./advice.ts";
import { GRADES } from "./grades.ts";

const COSTLIEST_KEPT = 10;

/** One player's reviewed decisions, summed. It is plain JSON. */
export const lossesSchema = z.object({
  hands: z.int(),
  /** In the order of `GRADES`, and then those with no grade. */
  counts: z.array(z.int()),
  /** Chips, by round. */
  byRound: z.array(z.number()),
  /** The costliest first. `hand` is a place in the match, and `step` the one at which the player was to act. */
  costliest: z.array(
    z.object({ hand: z.int(), step: z.int(), round: z.int(), cost: z.number(), grade: z.enum(GRADES) }),
  ),
});

export type Losses = z.infer<typeof lossesSchema>;

export function newLosses(game: Game): Losses {
  return {
    hands: 0,
    counts: new Array(GRADES.length + 1).fill(0),
    byRound: new Array(game.rounds).fill(0),
    costliest: [],
  };
}

export function addLosses(losses: Losses, index: number, hand: Hand, advice: readonly Advice[]): void {
  losses.hands++;
  for (const { move, cost = 0, grade } of advice) {
    const { round } = hand.betting.moves[move];
    losses.counts[grade === undefined ? GRADES.length : GRADES.indexOf(grade)]++;
    losses.byRound[round] += cost;
    if (grade !== undefined && grade !== "fine")
      losses.costliest.push({ hand: index, step: stepBefore(hand, move), round, cost, grade });
  }
  losses.costliest = losses.costliest.sort((a, b) => b.cost - a.cost).slice(0, COSTLIEST_KEPT);
}

/** What the decisions cost, in chips. */
export function totalLoss({ byRound }: Losses): number {
  return byRound.reduce((sum, chips) => sum + chips);
}

/** The step of a hand at which a move is about to be made. */
export function stepBefore(hand: Hand, move: number): number {
  return stepsOf(hand).findLastIndex(({ moves }) => moves === move);
}
