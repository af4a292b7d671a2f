import { randomBytes } from "node:crypto";
import { hostname } from "node:os";
import { saveSidecar } from "../core/store/sidecars.ts";
import type { Parts } from "./context.ts";

/**
 * One lease covers all of a sidecar's matches, so that keeping them costs one write however many there are. It
 * decides only when others may take them over: safety rests on each match's claim, and not on anyone's clock.
 */
export class Lease {
  readonly id = randomBytes(8).toString("hex");
  readonly #parts: Parts;
  readonly #startedAt = new Date();
  #expiresAt = 0;
  #full = false;
  #waryUntil = 0;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  get isHeld(): boolean {
    return Date.now() < this.#expiresAt;
  }

  /** Not for a lease's length after ours has lapsed: the store may have been away, and the others be just behind us. */
  get mayTakeOver(): boolean {
    return this.isHeld && Date.now() >= this.#waryUntil;
  }

  /** Renews it if a quarter has gone by, or if the sidecar has filled up or freed up since. */
  async keep(matches: number): Promise<void> {
    const { leaseSeconds, capacity } = this.#parts.settings;
    const expiresAt = Date.now() + leaseSeconds * 1000;
    if (expiresAt - this.#expiresAt < (leaseSeconds * 1000) / 4 && this.#full === matches >= capacity) return;
    await this.#publish(matches, expiresAt);
  }

  /** Lets other sidecars take the matches at once. */
  giveUp(): Promise<void> {
    return this.#publish(0, Date.now() - 1000);
  }

  async #publish(matches: number, expiresAt: number): Promise<void> {
    const { store, settings } = this.#parts;
    await saveSidecar(store, {
      _id: this.id,
      hostname: hostname(),
      pid: process.pid,
      capacity: settings.capacity,
      matches,
      bots: settings.bots.map(({ name, description, games }) => ({ name, description, games })),
      startedAt: this.#startedAt,
      expiresAt: new Date(expiresAt),
    });
    if (this.#expiresAt > 0 && !this.isHeld) this.#waryUntil = Date.now() + settings.leaseSeconds * 1000;
    this.#expiresAt = expiresAt;
    this.#full = matches >= settings.capacity;
  }
}
