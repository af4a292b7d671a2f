import { totalmem } from "node:os";
import { newMemory } from "../../core/solver/kernel/kernel.ts";
import type { Description } from "../../core/solver/trained/strategy.ts";

/** A run that is ready to learn. There is one kind for two players, and one for any table. */
export interface Course {
  readonly trainer: {
    readonly description: Pick<Description, "training">;
    /** The iteration that `learn` has come to. */
    readonly counter: number;
    learn(last: number, stop: AbortSignal): Promise<void>;
    checkpoint(path: string): Promise<void>;
  };
  /** Works out the strategy so far, and gives the function that writes it. */
  finish(): Promise<(path: string) => Promise<void>>;
  /** What a strategy file of this kind says of itself. Throws if the file is anything else. */
  describe(path: string): object;
}

export interface CourseTerms {
  readonly threads: number;
  /** The checkpoint to go on from, or null to start afresh. */
  readonly resumeFrom: string | null;
  readonly interrupted: AbortSignal;
}

/** Gives the course to `follow`, and then ends its threads. */
export type WithCourse = (terms: CourseTerms, follow: (course: Course) => Promise<void>) => Promise<void>;

const KERNEL_BYTES = 2 ** 32;

export const count = (number: number): string => Math.round(number).toLocaleString("en-US");
export const sizeText = (bytes: number): string =>
  bytes < 1e7 ? `${count(Math.ceil(bytes / 1e3))} kB` : `${count(bytes / 1e6)} MB`;

/** Says what will be trained, and refuses it if this machine cannot hold it. */
export function announce(subject: string, bytes: number, { threads, resumeFrom }: CourseTerms): void {
  console.error(
    `${subject}\nTraining on ${threads} thread${threads === 1 ? "" : "s"} takes ${sizeText(bytes)} of memory, and as much for the checkpoint.`,
  );
  const available = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  if (bytes > KERNEL_BYTES) throw new Error("The trainer can use at most 4 GiB. Try fewer --threads.");
  if ((resumeFrom === null ? 1 : 2) * bytes > available)
    throw new Error(`This machine has only ${sizeText(available)} of memory.`);
  // The memory is taken now, so that a machine with too little is refused before minutes are spent grouping cards.
  // Memory that is not yet touched costs nothing.
  newMemory(bytes);
}
