import type { Game } from "../../poker/game.ts";
import { holdingsOf } from "../../poker/holdings.ts";
import type { ThreadPool } from "../../threads/pool.ts";
import type { BucketScheme, CardGroups, RoundPlan } from "../buckets/scheme.ts";
import type * as tasks from "./tasks.ts";

/** The threads that training works on. */
export interface Crew {
  readonly pool: ThreadPool<typeof tasks>;
  readonly threads: number;
}

/** What all threads together may use to remember ranked boards. It is freed before the training's own is taken. */
const MEMORY_BYTES = 400_000_000;

/** An empty table of buckets for a round, which threads can share. */
export function newBucketTable(game: Game, scheme: BucketScheme): Uint8Array {
  return new Uint8Array(new SharedArrayBuffer(tabledBoardsOf(scheme) * holdingsOf(game).cards.length));
}

/** Fits every round's classes and buckets, and fills their tables. `progress` says how far that has come. */
export function groupCards(
  game: Game,
  plans: readonly RoundPlan[],
  { pool, threads }: Crew,
  signal: AbortSignal,
): { groups: Promise<CardGroups<Uint8Array>>; progress(): { boards: number; of: number } | null } {
  const counter = new Int32Array(new SharedArrayBuffer(4));
  let total: number | null = null;
  async function work(): Promise<CardGroups<Uint8Array>> {
    const schemes = await Promise.all(
      plans.map((plan, round) => pool.run("fit", { game, round, plan }, signal)),
    );
    const groups = { schemes, tables: schemes.map((scheme) => newBucketTable(game, scheme)) };
    total = schemes.reduce((sum, scheme) => sum + tabledBoardsOf(scheme), 0);
    const part = { game, groups, counter, memoryBytes: MEMORY_BYTES / threads };
    await Promise.all(Array.from({ length: threads }, () => pool.run("fill", part, signal)));
    return groups;
  }
  return {
    groups: work(),
    progress: () =>
      total === null ? null : { boards: Math.min(Atomics.load(counter, 0), total), of: total },
  };
}

function tabledBoardsOf(scheme: BucketScheme): number {
  return scheme.kind === "prospects" ? scheme.tabledBoards : 0;
}
