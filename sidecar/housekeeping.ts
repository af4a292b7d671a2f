import { deleteCommandsDoneBefore } from "../core/store/commands/queries.ts";
import { UNOWNED } from "../core/store/matches/document.ts";
import { claimsOf } from "../core/store/matches/queries.ts";
import { deleteOldRates } from "../core/store/rates.ts";
import { matchesToAnalyse } from "../core/store/results.ts";
import { deleteSidecars, expiredSidecars } from "../core/store/sidecars.ts";
import type { Parts } from "./context.ts";
import type { Lease } from "./lease.ts";
import type { Tables } from "./owned-tables.ts";

const SWEEP_MS = 10_000;
/** A start that was queued this long ago, and has not happened, is queued again. */
const START_AGAIN_MS = 3000;
/** Longer than any request takes between reading a state and writing its answer. */
const COMMAND_KEPT_MS = 60_000;
/** A sidecar that has been gone this long, and owns nothing, is forgotten. */
const SIDECAR_KEPT_MS = 3_600_000;

/** What a sidecar does unasked: finding matches that need an owner, and clearing up. */
export class Rounds {
  readonly #parts: Parts;
  readonly #lease: Lease;
  readonly #tables: Tables;
  /** By match: when its start was queued. */
  #offered = new Map<string, number>();
  #sweptAt = Number.NEGATIVE_INFINITY;

  constructor(parts: Parts, lease: Lease, tables: Tables) {
    this.#parts = parts;
    this.#lease = lease;
    this.#tables = tables;
  }

  /** After a lapse of the lease, others may have taken our matches, so the next round checks. */
  sweepSoon(): void {
    this.#sweptAt = Number.NEGATIVE_INFINITY;
  }

  async run(): Promise<void> {
    this.#tables.endIdle();
    if (this.#tables.room > 0 && this.#lease.isHeld) await this.#offerUnowned();
    if (performance.now() - this.#sweptAt < SWEEP_MS) return;
    await this.#sweep();
    this.#sweptAt = performance.now();
  }

  async #offerUnowned(): Promise<void> {
    const { store, offer } = this.#parts;
    const expired = this.#lease.mayTakeOver ? await expiredSidecars(store) : [];
    const owners = [UNOWNED, ...expired.map(({ _id }) => _id)];
    const now = performance.now();
    this.#offered = new Map([...this.#offered].filter(([, at]) => now - at < START_AGAIN_MS));
    for (const { _id } of await claimsOf(store, owners, Math.max(this.#tables.room, 1))) {
      if (this.#offered.has(_id)) continue;
      this.#offered.set(_id, now);
      offer({ name: "start", match: _id });
    }
  }

  async #sweep(): Promise<void> {
    const { store, offer } = this.#parts;
    for (const match of await this.#tables.reconcile()) offer({ name: "start", match });
    for (const match of await matchesToAnalyse(store, 100)) offer({ name: "analyse", match });
    await deleteCommandsDoneBefore(store, new Date(Date.now() - COMMAND_KEPT_MS));
    await deleteOldRates(store);
    const gone = (await expiredSidecars(store))
      .filter(({ expiresAt }) => Date.now() - expiresAt.getTime() > SIDECAR_KEPT_MS)
      .map(({ _id }) => _id);
    if (gone.length > 0 && (await claimsOf(store, gone, 1)).length === 0) await deleteSidecars(store, gone);
  }
}
