import * as z from "zod";
import { GRADES } from "./grades.ts";

/** Raise it with any change that gives other grades. Reviews of an earlier revision are then made again. */
export const COACH_REVISION = 2;

/** What a strategy makes of a turn. Release 1.0 stored only the actions and their probabilities. */
const opinionSchema = z.object({
  choices: z
    .array(
      z.object({
        /** ACPC text. */
        action: z.string(),
        probability: z.number(),
        /** The expected payoff of the whole hand, in chips. */
        value: z.number().optional(),
        /** The strategy's own sizes that are counted as the size which was taken, if there are others. */
        nearby: z.array(z.string()).optional(),
      }),
    )
    .readonly(),
  /** Packed grids: the opponent's range, and how often the strategy folds and raises each hand in the player's place. */
  grids: z.object({ range: z.string().optional(), fold: z.string(), raise: z.string() }).optional(),
  /** Present if an opponent has done what the strategy hardly ever does. */
  strayed: z.literal(true).optional(),
});

/** The opinion on one of a hand's moves. */
export const adviceSchema = opinionSchema.extend({
  /** An index into the hand's moves. */
  move: z.int(),
  /** The chips that the move cost, against the strategy's usual play. Both are left out if the values cannot be trusted. */
  cost: z.number().optional(),
  grade: z.enum(GRADES).optional(),
  /** Present if the move is fine only because the bot itself makes it this often, where the coach's search does not. */
  botProbability: z.number().optional(),
  /** Present if it has no grade because its value comes from a leak of the strategy's. */
  exploits: z.literal(true).optional(),
  /** The `COACH_REVISION` that made it. Releases 1.0 and 1.1 wrote none. */
  revision: z.int().optional(),
});

export type Opinion = z.infer<typeof opinionSchema>;
export type Advice = z.infer<typeof adviceSchema>;

export function isCurrent({ revision = 0 }: { readonly revision?: number }): boolean {
  return revision >= COACH_REVISION;
}

/** Whether an earlier coach judged this move. Release 1.0's advice judges nothing, so it is never out of date. */
export function isOutdated(advice: Advice): boolean {
  return !isCurrent(advice) && (advice.grids !== undefined || advice.choices[0].value !== undefined);
}
