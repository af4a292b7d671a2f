import { z } from "zod";

export const HIDEABLE = ["opponent", "hints", "totals", "reviews", "cards"] as const;
export type Hideable = (typeof HIDEABLE)[number];

/** Over the first `hands` hands: the decisions that a participant made, and those that the clock made for them. */
const decisionCountsSchema = z.object({ hands: z.int(), own: z.int(), timeouts: z.int() });

export type DecisionCounts = z.infer<typeof decisionCountsSchema>;
export const NO_DECISIONS: DecisionCounts = { hands: 0, own: 0, timeouts: 0 };

/** What a participant's match knows of its study. */
export const studyPartSchema = z.object({
  id: z.string(),
  researcher: z.string(),
  /** "results" is never stored: it follows from the rest, for as long as a participant has to wait for them. */
  hidden: z.array(z.enum([...HIDEABLE, "results"])),
  completionCode: z.string().optional(),
  /** As the researcher gave it, with its blanks. A participant gets it filled in, and only with their code. */
  returnUrl: z.string().optional(),
  /** Kept only if the study has a turn clock. */
  decisions: decisionCountsSchema.optional(),
  /** The match that has the same cards from the other seat, until that has ended too. */
  awaits: z.string().optional(),
});

export type StudyPart = z.infer<typeof studyPartSchema>;

/** Whether a match, as its viewer has been given it, keeps something from them. */
export function hides({ study }: { readonly study?: StudyPart }, what: StudyPart["hidden"][number]): boolean {
  return study?.hidden.includes(what) ?? false;
}
