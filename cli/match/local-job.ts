import { setMaxListeners } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Job, Part, PlayedPart, ProgramReport } from "../../core/results/contest/parts.ts";
import { PartPlayer } from "./part-player.ts";
import type { JobSetup } from "./setup.ts";

/** Plays in this thread. */
export class LocalJob implements Job {
  readonly #setup: JobSetup;
  readonly #interruption = new AbortController();
  /** By set of bots. */
  readonly #players = new Map<number, PartPlayer>();

  constructor(setup: JobSetup) {
    this.#setup = setup;
    setMaxListeners(0, this.#interruption.signal);
  }

  async play(part: Part): Promise<PlayedPart> {
    // Built-in bots never wait, so the event loop is given a turn here, for signals, messages and timers.
    await nextTurn();
    const player =
      this.#players.get(part.botSet) ?? new PartPlayer(this.#setup, part.seating, this.#interruption.signal);
    this.#players.set(part.botSet, player);
    return player.play(part);
  }

  async dismiss(botSet: number): Promise<ProgramReport[]> {
    const player = this.#players.get(botSet);
    this.#players.delete(botSet);
    return player?.bots.end() ?? [];
  }

  interrupt(): void {
    this.#interruption.abort();
  }
}
