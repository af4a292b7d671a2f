import { randomBytes } from "node:crypto";
import { hostname } from "node:os";
import { isDefinition } from "../core/bots/list.ts";
import { LATEST_FORMAT } from "../core/store/format.ts";
import { saveSidecar } from "../core/store/sidecars.ts";
import type { SidecarContext } from "./context.ts";

/** A moment at which the slow bots' threads are saturated counts for this long, so that the state does not flicker. */
const SATURATED_FOR_MS = 10_000;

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
  /** What `#state` gave when the lease was last written. */
  #published = "";
  #saturatedUntil = 0;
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

  /** Writes only if a quarter of the lease has passed, or if the sidecar has begun or ceased to be full, saturated or strained. */
  async renew(matches: number): Promise<void> {
    const { leaseSeconds } = this.#context.settings;
    const expiresAt = Date.now() + leaseSeconds * 1000;
    if (this.#context.thinker.saturated) this.#saturatedUntil = Date.now() + SATURATED_FOR_MS;
    const unchanged = JSON.stringify(this.#state(matches)) === this.#published;
    if (unchanged && expiresAt - this.#expiresAt < (leaseSeconds * 1000) / 4) return;
    await this.#publish(matches, expiresAt);
  }

  /** Lets other sidecars take the matches at once. */
  giveUp(): Promise<void> {
    return this.#publish(0, Date.now() - 1000);
  }

  async #publish(matches: number, expiresAt: number): Promise<void> {
    const { store, settings } = this.#context;
    const state = this.#state(matches);
    await saveSidecar(store, {
      _id: this.id,
      hostname: hostname(),
      pid: process.pid,
      capacity: settings.capacity,
      matches,
      saturated: state.saturated,
      strained: state.strained,
      format: LATEST_FORMAT,
      bots: settings.bots.map((bot) => ({
        name: bot.name,
        description: bot.description,
        games: bot.games ? [...bot.games] : null,
        ...((isDefinition(bot) || bot.isPolicy) && { anyFormat: true }),
      })),
      startedAt: this.#startedAt,
      expiresAt: new Date(expiresAt),
    });
    if (this.#expiresAt > 0 && !this.isHeld)
      this.#noTakeoversUntil = Date.now() + settings.leaseSeconds * 1000;
    this.#expiresAt = expiresAt;
    this.#published = JSON.stringify(state);
  }

  #state(matches: number): { full: boolean; saturated: boolean; strained: boolean } {
    return {
      full: matches >= this.#context.settings.capacity,
      saturated: Date.now() < this.#saturatedUntil,
      strained: this.#context.strain.isCautious,
    };
  }
}
