import { z } from "zod";

/** Where a client of Slumbot's API stands. Its table deals ahead, and may have finished the next hand already. */
export const runSchema = z.object({
  /** The hand that the client was last given. */
  hand: z.int(),
  /** The sums of all that it played before that hand, in this match and those that it follows. */
  before: z.object({ hands: z.int(), total: z.number(), baseline: z.number() }),
});

export type Run = z.infer<typeof runSchema>;
