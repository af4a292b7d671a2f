import { deleteCommandsDoneBefore } from "../core/store/commands/queries.ts";
import { playersWithDueImports } from "../core/store/imports/queries.ts";
import { endedUncounted } from "../core/store/leaderboard/entries.ts";
import { deleteOldHandovers } from "../core/store/logins.ts";
import { UNOWNED } from "../core/store/matches/document.ts";
import { claimsOf } from "../core/store/matches/queries.ts";
import { deleteOldQuestions, openQuestions } from "../core/store/questions.ts";
import { deleteOldRates } from "../core/store/rates.ts";
import { matchesToAnalyse } from "../core/store/results.ts";
import { matchesToReview } from "../core/store/reviews.ts";
import { deleteSidecars, expiredSidecars } from "../core/store/sidecars.ts";
import type { SidecarContext } from "./context.ts";
import type { Lease } from "./lease.ts";
import type { OwnedTables } from "./owned-tables.ts";

const SWEEP_MS = 10_000;
/** A start that was queued this long ago, and has not happened, is queued again. */
const REQUEUE_START_MS = 3000;
/** A full sidecar puts at most this many tables to sleep in one run. */
const ROOM_MADE_AT_ONCE = 50;
/** Longer than any request takes between reading a state and writing its answer. */
const COMMAND_KEPT_MS = 60_000;
/** A sidecar that has been gone this long, and owns nothing, is forgotten. */
const SIDECAR_KEPT_MS = 3_600_000;

/** A sidecar's periodic work: it finds matches that need an owner, closes idle tables, and deletes old documents. */
export class Housekeeping {
  readonly #context: SidecarContext;
  readonly #lease: Lease;
  readonly #tables: OwnedTables;
  /** By match: when its start was queued. */
  #queuedAt = new Map<string, number>();
  #sweptAt = Number.NEGATIVE_INFINITY;

  constructor(context: SidecarContext, lease: Lease, tables: OwnedTables) {
    this.#context = context;
    this.#lease = lease;
    this.#tables = tables;
  }

  /** Makes the next run check which matches are still ours. Others may have taken some while our lease was expired. */
  sweepSoon(): void {
    this.#sweptAt = Number.NEGATIVE_INFINITY;
  }

  async run(): Promise<void> {
    this.#tables.closeIdle();
    if (this.#lease.isHeld) await this.#queueUnowned();
    if (performance.now() - this.#sweptAt < SWEEP_MS) return;
    await this.#sweep();
    this.#sweptAt = performance.now();
  }

  async #queueUnowned(): Promise<void> {
    const { store, strain, tryEnqueue } = this.#context;
    const expired = this.#lease.mayTakeOver ? await expiredSidecars(store) : [];
    const now = performance.now();
    this.#queuedAt = new Map([...this.#queuedAt].filter(([, at]) => now - at < REQUEUE_START_MS));
    const most = Math.max(this.#tables.room, ROOM_MADE_AT_ONCE);
    const oldestOf = async (owners: string[], limit: number): ReturnType<typeof claimsOf> =>
      owners.length > 0 && limit > 0 ? claimsOf(store, owners, limit) : [];
    const waiting = [
      ...(await oldestOf(
        expired.map(({ _id }) => _id),
        most,
      )),
      ...(await oldestOf([UNOWNED], Math.min(most, strain.room))),
    ];
    this.#tables.makeRoom(waiting.length);
    for (const { _id } of waiting.slice(0, Math.max(0, this.#tables.room))) {
      if (this.#queuedAt.has(_id)) continue;
      this.#queuedAt.set(_id, now);
      tryEnqueue({ name: "start", match: _id });
    }
  }

  async #sweep(): Promise<void> {
    const { store, tryEnqueue } = this.#context;
    for (const match of await this.#tables.reconcile()) tryEnqueue({ name: "start", match });
    for (const match of await matchesToAnalyse(store, 100)) tryEnqueue({ name: "analyse", match });
    for (const match of await endedUncounted(store, 100)) tryEnqueue({ name: "analyse", match });
    for (const match of await matchesToReview(store, 100)) tryEnqueue({ name: "review", match });
    for (const question of await openQuestions(store, 100)) tryEnqueue({ name: "answer", question });
    for (const player of await playersWithDueImports(store, 100)) tryEnqueue({ name: "import", player });
    await deleteOldQuestions(store);
    await deleteOldHandovers(store);
    await deleteCommandsDoneBefore(store, new Date(Date.now() - COMMAND_KEPT_MS));
    await deleteOldRates(store);
    const gone = (await expiredSidecars(store))
      .filter(({ expiresAt }) => Date.now() - expiresAt.getTime() > SIDECAR_KEPT_MS)
      .map(({ _id }) => _id);
    if (gone.length > 0 && (await claimsOf(store, gone, 1)).length === 0) await deleteSidecars(store, gone);
  }
}
