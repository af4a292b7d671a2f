import { z } from "zod";
import { GRADES } from "./grades.ts";

/** What a strategy makes of a turn. Release 1.0 stored only the actions and their probabilities. */
const opinionSchema = z.object({
  /** Actions are ACPC text. A value is the expected payoff of the whole hand, in chips. */
  choices: z
    .array(z.object({ action: z.string(), probability: z.number(), value: z.number().optional() }))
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
  /** The chips that the move cost, against the best action. Both are left out if the values cannot be trusted. */
  cost: z.number().optional(),
  grade: z.enum(GRADES).optional(),
});

export type Opinion = z.infer<typeof opinionSchema>;
export type Advice = z.infer<typeof adviceSchema>;
