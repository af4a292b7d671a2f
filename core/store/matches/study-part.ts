import { z } from "zod";

export const HIDEABLE = ["opponent", "hints", "totals", "reviews", "cards"] as const;
export type Hideable = (typeof HIDEABLE)[number];

/** What a participant's match knows of its study. */
export const studyPartSchema = z.object({
  id: z.string(),
  researcher: z.string(),
  /** "results" is never stored: it follows from the rest, for as long as a participant has to wait for them. */
  hidden: z.array(z.enum([...HIDEABLE, "results"])),
  completionCode: z.string().optional(),
  /** The match that has the same cards from the other seat, until that has ended too. */
  awaits: z.string().optional(),
});

export type StudyPart = z.infer<typeof studyPartSchema>;

/** Whether a match, as its viewer has been given it, keeps something from them. */
export function hides({ study }: { readonly study?: StudyPart }, what: StudyPart["hidden"][number]): boolean {
  return study?.hidden.includes(what) ?? false;
}
