import * as z from "zod";
import { jobSchema } from "./job.ts";

/** A request for a sidecar's work. Its id follows from its job, so the same request cannot be made twice. */
export const commandSchema = z.object({
  _id: z.string(),
  job: jobSchema,
  /** Present until the job's effect is stored. */
  pending: z.literal(true).optional(),
  /** Present while it is pending, unless an earlier release made it. */
  madeAt: z.date().optional(),
  /**
   * Present once the job's effect is stored. The command is kept for a while after that, so that a late repeat of the
   * request is refused.
   */
  doneAt: z.date().optional(),
});

export type Command = z.infer<typeof commandSchema>;
