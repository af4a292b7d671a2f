// What the threads that train for any table run.
import { takeNumbers } from "../../training/work-counter.ts";
import { TableLearner } from "./learner.ts";
import type { TableRun } from "./memory.ts";

export function learn({ run, thread, last }: { run: TableRun; thread: number; last: number }): void {
  const learner = new TableLearner(run, thread);
  takeNumbers(run, last, (iteration) => learner.learn(iteration));
}
