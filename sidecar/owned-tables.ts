import { ASLEEP, hasEnded, type Match, UNOWNED } from "../core/store/matches/document.ts";
import { isHouse } from "../core/store/matches/house.ts";
import { claimOf, claimsOf, findMatch, transferMatch } from "../core/store/matches/queries.ts";
import { closeMatch } from "../core/store/matches/stop.ts";
import { holdsLease } from "../core/store/sidecars.ts";
import type { SidecarContext } from "./context.ts";
import { duration } from "./duration.ts";
import type { Lease } from "./lease.ts";
import { openHosted } from "./table/hosted/hosted.ts";
import { openHouse } from "./table/house/house-table.ts";
import { importLog } from "./table/imported.ts";
import { playJoined, SIDECAR_GONE } from "./table/joined/joined.ts";
import { type Play, Table } from "./table/table.ts";

/**
 * A table that has just been opened is not put to sleep for this long, even if the sidecar is full, so that the
 * action which woke it can arrive.
 */
const LEAST_IDLE_MS = 1000;

/** The matches that this sidecar owns. It claims them, opens their tables and releases them. */
export class OwnedTables {
  readonly #context: SidecarContext;
  readonly #lease: Lease;
  readonly #onChange: () => void;
  readonly #open = new Map<string, Table>();
  /** Matches that are being claimed. They count towards the capacity. */
  readonly #claiming = new Set<string>();
  /** One for each table, until its last save is done. */
  readonly #runs = new Set<Promise<unknown>>();
  /** One for each closed table, until its bots' processes have ended. */
  readonly #cleanUps = new Set<Promise<unknown>>();

  /** `onChange` is called when a table has opened or closed. */
  constructor(context: SidecarContext, lease: Lease, onChange: () => void) {
    this.#context = context;
    this.#lease = lease;
    this.#onChange = onChange;
  }

  get size(): number {
    return this.#open.size;
  }

  get room(): number {
    return this.#context.settings.capacity - this.#open.size - this.#claiming.size;
  }

  get(match: string): Table | undefined {
    return this.#open.get(match);
  }

  /** Does the `start` job: claims a match that no live sidecar has, if there is room, and opens its table. */
  async start(id: string): Promise<void> {
    if (this.#open.has(id) || this.#claiming.has(id) || this.room <= 0 || !this.#lease.isHeld) return;
    this.#claiming.add(id);
    try {
      const found = await this.#findUnowned(id);
      const match =
        found &&
        this.#admits(found) &&
        (await transferMatch(this.#context.store, claimOf(found), this.#lease.id));
      if (match) await this.#openTable(match);
    } finally {
      this.#claiming.delete(id);
      this.#onChange();
    }
  }

  /** Ends a match whose start has failed for the last time. */
  async giveUpOn(id: string, error: unknown): Promise<void> {
    const match = this.#open.has(id) ? null : await this.#findUnowned(id);
    const reason = `The match could not be started. ${error instanceof Error ? error.message : error}`;
    if (match) await closeMatch(this.#context.store, match, { status: "aborted", reason });
  }

  /** Ends the matches that have stood still for too long, and puts those to sleep that have waited a while. */
  closeIdle(): void {
    const { idleSeconds, sleepSeconds } = this.#context.settings;
    const since = Date.now() - idleSeconds * 1000;
    for (const table of this.#open.values()) {
      if (table.recorder.activeAt.getTime() < since)
        table.leave(idleReason(idleSeconds), table.awaitedPerson);
      else if (!table.runsProgram && idleMs(table) > sleepSeconds * 1000) table.sleep();
    }
  }

  /** Puts the tables that have waited longest to sleep, until there is room for this many more. */
  makeRoom(wanted: number): void {
    if (this.room >= wanted) return;
    const tables = [...this.#open.values()];
    const lacking = wanted - this.room - tables.filter(({ signal }) => signal.aborted).length;
    const sleepMs = this.#context.settings.sleepSeconds * 1000;
    const idle = tables.filter((table) => idleMs(table) > (table.runsProgram ? sleepMs : LEAST_IDLE_MS));
    idle.sort((a, b) => idleMs(b) - idleMs(a));
    for (const table of idle.slice(0, Math.max(0, lacking))) table.sleep();
  }

  /** Closes tables whose match another sidecar has taken, and gives the matches that are ours but have no table. */
  async reconcile(): Promise<string[]> {
    const before = [...this.#open.values()];
    const claims = await claimsOf(this.#context.store, [this.#lease.id]);
    const epochs = new Map(claims.map(({ _id, epoch }) => [_id, epoch]));
    for (const table of before) if (epochs.get(table.match._id) !== table.match.epoch) table.release();
    return [...epochs.keys()].filter((id) => !this.#open.has(id));
  }

  /** Closes every table, leaving hosted matches to be resumed. What is not stored within the grace is dropped. */
  async handOver(graceMs: number): Promise<void> {
    const tables = [...this.#open.values()];
    for (const table of tables) {
      if (table.match.source.kind === "joined") table.abort(SIDECAR_GONE);
      else table.release();
    }
    const timer = setTimeout(() => {
      for (const table of tables) table.recorder.stop();
    }, graceMs);
    await Promise.all(this.#runs);
    clearTimeout(timer);
  }

  /** After `handOver`, resolves when the bots' processes have ended too. */
  async drained(): Promise<void> {
    await Promise.all(this.#cleanUps);
  }

  /** Only a new match waits for a strained sidecar. One that wakes, or has lost its owner, is already in play. */
  #admits({ owner }: Match): boolean {
    const { strain } = this.#context;
    if (owner !== UNOWNED) return true;
    if (strain.room === 0) return false;
    strain.noteStart();
    return true;
  }

  async #findUnowned(id: string): Promise<Match | null> {
    const match = await findMatch(this.#context.store, id);
    if (match === null || hasEnded(match)) return null;
    const { owner } = claimOf(match);
    if (owner === UNOWNED || owner === ASLEEP || owner === this.#lease.id) return match;
    return this.#lease.mayTakeOver && !(await holdsLease(this.#context.store, owner)) ? match : null;
  }

  async #openTable(match: Match): Promise<void> {
    const { log, store } = this.#context;
    const table = new Table(this.#context, match);
    const play = await open(table).catch(async (error: unknown) => {
      table.release();
      table.recorder.stop();
      await transferMatch(store, claimOf(match), UNOWNED);
      throw error;
    });
    this.#open.set(match._id, table);
    log.info(
      { match: match._id, handsPlayed: match.handsPlayed },
      match.table ? "Resumed a match" : "Opened a match",
    );
    const run = table.run(play).then((ending) => {
      this.#open.delete(match._id);
      this.#onChange();
      log.info({ match: match._id, status: ending?.status }, ending ? "A match ended" : "Let a match go");
      track(this.#cleanUps, table.cleanedUp());
    });
    track(this.#runs, run);
  }
}

export function idleReason(idleSeconds: number): string {
  return `The match was left idle for ${duration(idleSeconds)}.`;
}

function idleMs({ idleSince }: Table): number {
  return idleSince === null ? 0 : performance.now() - idleSince;
}

function track(pending: Set<Promise<unknown>>, work: Promise<unknown>): void {
  pending.add(work);
  void work.finally(() => pending.delete(work));
}

async function open(table: Table): Promise<Play> {
  const { match } = table;
  const { source } = match;
  if (source.kind === "hosted")
    return isHouse(match) ? openHouse(table, match, source) : openHosted(table, source);
  return source.kind === "joined" ? () => playJoined(table, source) : () => importLog(table);
}
