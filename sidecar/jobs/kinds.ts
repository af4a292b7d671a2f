import { type Job, type JobName, jobSchema } from "../../core/store/commands/job.ts";

export interface JobKind {
  /** Whether any sidecar may do it, or only the one that queued it. */
  readonly tube: "shared" | "own";
  /**
   * The lowest number is the most urgent. Each failure adds one to it, so the gap between two kinds must be larger
   * than their number of attempts.
   */
  readonly priority: number;
  /** Seconds after which the queue takes the job back from a sidecar that has stopped touching it. */
  readonly timeToRun: number;
  /** How many one sidecar runs at once. */
  readonly concurrency: number;
  /** How many failures bury it. */
  readonly attempts: number;
}

export const JOB_KINDS: Readonly<Record<JobName, JobKind>> = {
  act: { tube: "own", priority: 100, timeToRun: 10, concurrency: 32, attempts: 3 },
  leave: { tube: "own", priority: 200, timeToRun: 10, concurrency: 16, attempts: 5 },
  reseat: { tube: "own", priority: 300, timeToRun: 10, concurrency: 16, attempts: 3 },
  start: { tube: "shared", priority: 2000, timeToRun: 10, concurrency: 16, attempts: 3 },
  answer: { tube: "own", priority: 2500, timeToRun: 60, concurrency: 2, attempts: 3 },
  analyse: { tube: "own", priority: 3000, timeToRun: 60, concurrency: 4, attempts: 3 },
  import: { tube: "own", priority: 3500, timeToRun: 60, concurrency: 2, attempts: 3 },
  review: { tube: "own", priority: 4000, timeToRun: 60, concurrency: 2, attempts: 3 },
};

export const JOB_NAMES: readonly JobName[] = jobSchema.options.map((option) => option.shape.name.value);

/** Sets our tubes apart on a beanstalkd that other programs use too. */
export const TUBE_PREFIX = "acpc-poker.";

/** Each kind has a tube to itself, because a consumer can choose among tubes but not among the jobs in one. */
export function tubeOf(name: JobName, sidecarId: string): string {
  if (JOB_KINDS[name].tube === "shared") return `${TUBE_PREFIX}${name}`;
  const owner = sidecarId.replace(/[^\w.-]/g, (character) => `(${character.charCodeAt(0).toString(16)})`);
  return `${TUBE_PREFIX}${name}.${owner}`;
}

/** Whether a tube is one of those that a single sidecar reads. */
export function isOwnTube(tube: string): boolean {
  return JOB_NAMES.some((name) => tube.startsWith(`${TUBE_PREFIX}${name}.`));
}

/** The job in a queue's body, or null if it holds none that this version knows. */
export function parseJob(body: string): Job | null {
  try {
    return jobSchema.parse(JSON.parse(body));
  } catch {
    return null;
  }
}
