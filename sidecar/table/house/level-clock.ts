import { levelAt } from "../../../core/store/matches/house.ts";
import type { House } from "../../../core/store/matches/house-fields.ts";
import type { Outage } from "../../lost-time.ts";
import type { Table } from "../table.ts";

/** Bots play a hand in a moment. Once only they are left, each hand counts for this long, so that the blinds still rise. */
const MS_PER_HAND_AMONG_BOTS = 30_000;

/**
 * Times a tournament whose levels go by minutes. It runs only while hands are being played, and takes back the time in
 * which the store was away. After a sidecar's death it goes on from its last stored reading.
 */
export class LevelClock {
  readonly #table: Table;
  readonly #house: House;
  /** The time played before the present run. */
  #ms: number;
  #run: { readonly since: number; stopListening(): void } | undefined;
  #level: number;

  constructor(table: Table, house: House) {
    this.#table = table;
    this.#house = house;
    this.#ms = table.match.levelClock?.ms ?? 0;
    this.#level = levelAt(house, 0, this.#ms);
    table.onClose(() => this.setRunning(false));
  }

  get isRunning(): boolean {
    return this.#run !== undefined;
  }

  setRunning(running: boolean): void {
    if (running === this.isRunning) return;
    const since = Date.now();
    this.#ms = this.#reading(since);
    this.#run?.stopListening();
    const { lostTime } = this.#table.context;
    this.#run = running
      ? { since, stopListening: lostTime.listen((outage) => this.#takeBack(outage)) }
      : undefined;
    this.stage();
  }

  countHandAmongBots(): void {
    this.#ms += MS_PER_HAND_AMONG_BOTS;
  }

  /** Before a new level begins, it makes sure that no outage is still to be taken back. */
  async level(): Promise<number> {
    const byTime = (): number => levelAt(this.#house, 0, this.#reading(Date.now()));
    if (byTime() > this.#level && (await this.#table.context.lostTime.isStoreWorking()))
      this.#level = Math.max(this.#level, byTime());
    return this.#level;
  }

  stage(): void {
    const now = Date.now();
    this.#table.recorder.set({ levelClock: { ms: this.#reading(now), at: this.isRunning ? now : null } });
  }

  #reading(now: number): number {
    return this.#ms + (this.#run ? Math.max(0, now - this.#run.since) : 0);
  }

  #takeBack({ from, to }: Outage): void {
    this.#ms -= Math.max(0, to - Math.max(from, this.#run?.since ?? to));
    this.stage();
    void this.#table.recorder.save();
  }
}
