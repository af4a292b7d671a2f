import { hash } from "node:crypto";
import * as z from "zod";
import type { Collection } from "../collection.ts";

/**
 * The limit on a study's participants. They are all kept in its one document, so that a single write can check both
 * the limit and that nobody enrols twice.
 */
export const MOST_PARTICIPANTS = 1000;
/** How many participants' matches are read in one query. */
export const MATCHES_PER_READ = 20;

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

/** Whether a study hides this from the viewer. The match must be the viewer's own copy, from `asShownTo`. */
export function hides({ study }: { readonly study?: StudyPart }, what: StudyPart["hidden"][number]): boolean {
  return study?.hidden.includes(what) ?? false;
}

const participantSchema = z.object({
  /** It may be their id at a recruiting site. */
  code: z.string(),
  player: z.string(),
  /** When they agreed to the text. */
  agreedAt: z.date(),
  /** Present once their match has been made. It is not made again if it is pruned. */
  seated: z.literal(true).optional(),
});

export const studySchema = z.object({
  _id: z.string(),
  researcher: z.string(),
  name: z.string(),
  definition: z.string(),
  bot: z.string(),
  hands: z.int(),
  turnSeconds: z.int().nullable(),
  consent: z.string(),
  returnUrl: z.string().optional(),
  hidden: z.array(z.enum(HIDEABLE)),
  limit: z.int(),
  /** Whether participants 0 and 1, 2 and 3, and so on get the same cards, in opposite seats. */
  paired: z.boolean(),
  /** The secret part of the link that enrols people. */
  link: z.string(),
  /** The matches' ids, their cards and the completion codes are all derived from this. It never leaves the store. */
  secret: z.string(),
  participants: z.array(participantSchema),
  /** The participants' players again, in a list that can be indexed. Release 1.1 does not write it. */
  players: z.array(z.string()).optional(),
  closed: z.literal(true).optional(),
  /** The number of participants, which an enrolment's write is filtered on. */
  enrolled: z.int(),
  createdAt: z.date(),
});

export type Study = z.infer<typeof studySchema>;

export interface StudyStore {
  readonly studies: Collection<Study>;
}

export function isCodeTaken(code: string, participants: Study["participants"]): boolean {
  return participants.some((other) => other.code.toLowerCase() === code.toLowerCase());
}

export function freeCode(wanted: string, participants: Study["participants"]): string {
  return isCodeTaken(wanted, participants) ? freeCode(`${wanted}x`, participants) : wanted;
}

function derive({ secret }: Study, purpose: string, number: number): string {
  return hash("sha256", `${secret}:${purpose}:${number}`);
}

export function matchIdOf(study: Study, participant: number): string {
  return derive(study, "match", participant).slice(0, 20);
}

/** The participants of one group have the same cards. */
export function groupOf({ paired }: Study, participant: number): number {
  return paired ? Math.floor(participant / 2) : participant;
}

export function cardSecretOf(study: Study, participant: number): string {
  return derive(study, "cards", groupOf(study, participant));
}

/** It starts with a letter, or a spreadsheet could take it for a number. */
export function completionCodeOf(study: Study, participant: number): string {
  return `C${derive(study, "completion", participant).slice(0, 9).toUpperCase()}`;
}
