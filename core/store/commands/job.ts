import * as z from "zod";
import { decisionSchema } from "../hands/document.ts";

const match = z.string();

/** Work for a sidecar, as a command holds it and as the queue carries it. Doing a job twice is harmless. */
export const jobSchema = z.discriminatedUnion("name", [
  /** Claim a match that has no owner, and open its table. */
  z.object({ name: z.literal("start"), match }),
  /** Send a person's action, if `state` is still the one that awaits it. `by` says what chose it, if they did not. */
  z.object({
    name: z.literal("act"),
    match,
    seat: z.int(),
    state: z.string(),
    action: z.string(),
    by: decisionSchema.shape.by,
  }),
  /** End a match early: the person in `seat` left, or the operator stopped it. */
  z.object({ name: z.literal("leave"), match, reason: z.string(), seat: z.int().optional() }),
  /** Read the seats again: by this version of the match, someone has sat out, come back, or acted in advance. */
  z.object({ name: z.literal("reseat"), match, version: z.int() }),
  /** Work out the luck of some of a match's stored hands. */
  z.object({ name: z.literal("analyse"), match }),
  /** Have the coach review some of a match's stored hands. */
  z.object({ name: z.literal("review"), match }),
  /** Give a strategy's opinion on a situation. */
  z.object({ name: z.literal("answer"), question: z.string() }),
  /** Read, add up or erase some of a player's imported hand histories. */
  z.object({ name: z.literal("import"), player: z.string() }),
]);

export type Job = z.infer<typeof jobSchema>;
export type JobName = Job["name"];

/** Work that needs no table, and that any sidecar may do. */
export type BackgroundJob = Extract<Job, { name: "analyse" | "review" | "answer" | "import" }>;

export function isBackground(job: Job): job is BackgroundJob {
  return job.name === "analyse" || job.name === "review" || job.name === "answer" || job.name === "import";
}

/** The id of the match, the question or the player that a job is about. */
export function subjectOf(job: Job): string {
  if (job.name === "import") return job.player;
  return job.name === "answer" ? job.question : job.match;
}
