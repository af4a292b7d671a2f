// What the operator can see of the queue, and do to it. Other programs' tubes are left alone.

import type { JobName } from "../../core/store/commands/job.ts";
import { subjectOf } from "../../core/store/commands/job.ts";
import type { Queue, TubeCounts } from "../queue/queue.ts";
import { parseJob, TUBE_PREFIX } from "./kinds.ts";

/** It leaves out the job's state, which holds cards. `name` and `match` are null if the job cannot be read. */
export interface BuriedJob {
  readonly id: number;
  readonly tube: string;
  readonly name: JobName | null;
  readonly match: string | null;
}

export async function countJobs(queue: Queue): Promise<TubeCounts[]> {
  const ours = (await queue.counts()).filter(({ tube }) => tube.startsWith(TUBE_PREFIX));
  return ours.sort((a, b) => a.tube.localeCompare(b.tube, "en"));
}

export async function listBuriedJobs(queue: Queue): Promise<BuriedJob[]> {
  const jobs: BuriedJob[] = [];
  for (const tube of await tubesWithBuried(queue)) {
    for (const { id, body } of await queue.buried(tube)) {
      const job = parseJob(body);
      jobs.push({ id, tube, name: job?.name ?? null, match: job && subjectOf(job) });
    }
  }
  return jobs;
}

/** Makes every buried job ready, with all its attempts again, and gives their number. */
export async function kickBuriedJobs(queue: Queue): Promise<number> {
  let kicked = 0;
  for (const tube of await tubesWithBuried(queue)) kicked += await queue.kick(tube);
  return kicked;
}

async function tubesWithBuried(queue: Queue): Promise<string[]> {
  return (await countJobs(queue)).filter(({ buried }) => buried > 0).map(({ tube }) => tube);
}
