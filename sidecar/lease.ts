import { randomBytes } from "node:crypto";
import { hostname } from "node:os";
import { saveSidecar } from "../core/store/sidecars.ts";
import type { SidecarContext } from "./context.ts";

/**
 * One lease covers all of a sidecar's matches, so that keeping them costs one write however many there are. The
 * lease decides only when other sidecars may take those matches over. Each match's claim is what stops two
 * sidecars from writing to it, so a wrong clock cannot corrupt a match.
 */
export class Lease {
  readonly id = randomBytes(8).toString("hex");
  readonly #context: SidecarContext;
  readonly #startedAt = new Date();
  #expiresAt = 0;
  #full = false;
  #noTakeoversUntil = 0;

  constructor(context: SidecarContext) {
    this.#context = context;
  }

  get isHeld(): boolean {
    return Date.now() < this.#expiresAt;
  }

  /**
   * Whether we may take the matches of sidecars whose leases have expired. If our own lease expired, the store may
   * have been down for everyone, so we first give the others one lease's length to renew theirs.
   */
  get mayTakeOver(): boolean {
    return this.isHeld && Date.now() >= this.#noTakeoversUntil;
  }

  /** Writes only if a quarter of the lease has passed, or if the sidecar has become full or stopped being full. */
  async renew(matches: number): Promise<void> {
    const { leaseSeconds, capacity } = this.#context.settings;
    const expiresAt = Date.now() + leaseSeconds * 1000;
    if (expiresAt - this.#expiresAt < (leaseSeconds * 1000) / 4 && this.#full === matches >= capacity) return;
    await this.#publish(matches, expiresAt);
  }

  /** Lets other sidecars take the matches at once. */
  giveUp(): Promise<void> {
    return this.#publish(0, Date.now() - 1000);
  }

  async #publish(matches: number, expiresAt: number): Promise<void> {
    const { store, settings } = this.#context;
    await saveSidecar(store, {
      _id: this.id,
      hostname: hostname(),
      pid: process.pid,
      capacity: settings.capacity,
      matches,
      bots: settings.bots.map(({ name, description, games }) => ({
        name,
        description,
        games: games ? [...games] : null,
      })),
      startedAt: this.#startedAt,
      expiresAt: new Date(expiresAt),
    });
    if (this.#expiresAt > 0 && !this.isHeld)
      this.#noTakeoversUntil = Date.now() + settings.leaseSeconds * 1000;
    this.#expiresAt = expiresAt;
    this.#full = matches >= settings.capacity;
  }
}
