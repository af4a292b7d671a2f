import { changeImports, dueImportsOf } from "../../core/store/imports/queries.ts";
import { pauseBetweenBatches } from "../../core/store/pacing/pause-between-batches.ts";
import type { Store } from "../../core/store/store.ts";
import { deleteUpload } from "../../core/store/uploads.ts";
import type { SidecarContext } from "../context.ts";
import type { Work } from "./fair-jobs.ts";
import { type Progress, startStep } from "./import-steps.ts";

const MS_PER_TURN = 250;
/** Another sidecar starts the step afresh once a claim is this old. */
const CLAIM_MS = 20_000;
/** Each run may hold a whole upload in memory. Other players wait for housekeeping to ask again. */
const MOST_RUNS = 8;

/** A step that is under way. It goes on only if nothing else has changed its import. */
interface Run {
  readonly id: string;
  readonly progress: Progress;
  readonly revision: number;
  readonly until: number;
}

/** The `import` job: takes a turn at the next step of a player's imports. */
export function importing({ store }: SidecarContext, sidecar: string): Work {
  /** By player. */
  const runs = new Map<string, Run>();

  /** Gives whether more remains. */
  async function takeTurn(player: string): Promise<boolean> {
    const earlier = runs.get(player);
    for (const [other, { until }] of runs) if (other === player || until < Date.now()) runs.delete(other);
    const due = await dueImportsOf(store, player);
    const isOthers = due.some(
      ({ claim }) => claim && claim.by !== sidecar && claim.until.getTime() > Date.now(),
    );
    if (due.length === 0 || isOthers || (earlier === undefined && runs.size >= MOST_RUNS)) return false;
    const resumed = due.find(({ _id, revision }) => _id === earlier?.id && revision === earlier.revision);
    const found = resumed ?? due[0];
    const { _id, revision } = found;
    const until = Date.now() + CLAIM_MS;
    const claim = { by: sidecar, until: new Date(until) };
    if ((await changeImports(store, { _id, revision }, { $set: { claim } })) === 0) return true;
    const progress = resumed && earlier ? earlier.progress : startStep(store, found);
    const run = { id: _id, progress, revision: revision + 1, until };
    runs.set(player, run);
    try {
      if (await advance(store, run)) runs.delete(player);
    } catch (error) {
      runs.delete(player);
      throw error;
    }
    return true;
  }

  return {
    jobFor: (player) => ({ name: "import", player }),
    find: async (player) => ({ player, takeTurn: () => takeTurn(player) }),
  };
}

/** Gives whether the step is finished. */
async function advance(store: Store, { id, revision, progress }: Run): Promise<boolean> {
  for (const end = performance.now() + MS_PER_TURN; performance.now() < end; await pauseBetweenBatches()) {
    const { done, value: outcome } = await progress.next();
    if (!done) continue;
    const unchanged = { _id: id, revision };
    if (outcome === "erased") await store.imports.deleteMany({ _id: id });
    else if ("summary" in outcome)
      await changeImports(store, unchanged, {
        $set: outcome,
        $unset: { step: true, dueAt: true, claim: true },
      });
    else if ((await changeImports(store, unchanged, { $set: { ...outcome, step: "sum" } })) > 0)
      await deleteUpload(store, id);
    return true;
  }
  return false;
}
