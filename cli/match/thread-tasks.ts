// What the thread of a `ThreadJob` runs.
import type { Part, PlayedPart, ProgramReport } from "../../core/results/contest/parts.ts";
import { LocalJob } from "./local-job.ts";
import type { JobSetup } from "./setup.ts";

let job: LocalJob;

/** It comes before every other task. */
export function setUp(setup: JobSetup): void {
  job = new LocalJob(setup);
}

export function play(part: Part): Promise<PlayedPart> {
  return job.play(part);
}

export function dismiss(botSet: number): Promise<ProgramReport[]> {
  return job.dismiss(botSet);
}

export function interrupt(_: null): void {
  job.interrupt();
}
