// What the training threads run.
import { boardSize, type Game } from "../../poker/game.ts";
import type { Cancellation } from "../../threads/task.ts";
import { Centres } from "../buckets/clusters.ts";
import { Prospector } from "../buckets/prospects.ts";
import type { BucketScheme, CardGroups, RoundPlan } from "../buckets/scheme.ts";
import { distinctSets } from "../buckets/suits.ts";
import { fitScheme } from "./fit-buckets.ts";
import { Learner } from "./learner.ts";
import type { SharedRun } from "./memory.ts";
import { takeNumbers } from "./work-counter.ts";

export function fit({ game, round, plan }: { game: Game; round: number; plan: RoundPlan }): BucketScheme {
  return fitScheme(game, round, plan);
}

/** Takes rows of the tables from a shared counter, round after round, and fills each. */
export function fill(
  {
    game,
    groups,
    counter,
    memoryBytes,
  }: { game: Game; groups: CardGroups<Uint8Array>; counter: Int32Array; memoryBytes: number },
  cancellation: Cancellation,
): void {
  const prospector = new Prospector(game, memoryBytes);
  let row = Atomics.add(counter, 0, 1);
  let first = 0;
  for (const [round, scheme] of groups.schemes.entries()) {
    if (scheme.kind !== "prospects") continue;
    const boards = [...(distinctSets(game, boardSize(game, round), scheme.tabledBoards)?.values() ?? [])];
    const centres = new Centres(scheme.prospects);
    for (; row < first + scheme.tabledBoards; row = Atomics.add(counter, 0, 1)) {
      cancellation.throwIfAborted();
      const buckets = prospector.buckets(boards[row - first], scheme.runouts, centres);
      groups.tables[round].set(buckets, (row - first) * buckets.length);
    }
    first += scheme.tabledBoards;
  }
}

export function work({
  run,
  thread,
  step,
  last,
}: {
  run: SharedRun;
  thread: number;
  step: "learn" | "evaluate";
  last: number;
}): void {
  const learner = new Learner(run, thread);
  takeNumbers(run, last, (number) => learner[step](number));
}
