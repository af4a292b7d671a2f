import { Poller } from "../core/store/changes/poller.ts";
import type { Command } from "../core/store/commands/document.ts";
import type { Job } from "../core/store/commands/job.ts";
import { finishCommands, pendingCommands } from "../core/store/commands/queries.ts";
import { hasEnded } from "../core/store/matches/document.ts";
import { findMatch } from "../core/store/matches/queries.ts";
import type { Store } from "../core/store/store.ts";
import type { Tables } from "./owned-tables.ts";

/** A command that is still pending this long after it was queued is taken to be lost, and is queued again. */
const AGAIN_MS = 2000;
const SHARED_PACE = { quickest: 5, slowest: 200 };
/** With no other process, every new command is announced, and polls only finish them or queue them again. */
const LONE_PACE = { quickest: 500, slowest: 500 };

interface RelayOptions {
  readonly store: Store;
  readonly tables: Tables;
  enqueue(job: Job): Promise<void>;
  onError(error: unknown): void;
}

/**
 * Turns commands into jobs. A sidecar relays starts, and the commands of its own matches. A command stays pending
 * until its effect is stored, so no crash of a sidecar or of the queue can lose one.
 */
export class Relay {
  readonly #options: RelayOptions;
  readonly #poller: Poller;
  /** By command: when it is next due to be queued or, if it is not ours, to be looked into. */
  #due = new Map<string, { at: number; ours: boolean }>();

  constructor(options: RelayOptions) {
    this.#options = options;
    this.#poller = new Poller(() => this.#poll(), options.store.shared ? SHARED_PACE : LONE_PACE);
  }

  start(): void {
    this.#options.store.changes.commandListeners.add(this.#hear);
    this.#poller.start();
  }

  stop(): Promise<void> {
    this.#options.store.changes.commandListeners.delete(this.#hear);
    return this.#poller.stop();
  }

  /** A command from this process need not wait for a poll, which will come to it later all the same. */
  readonly #hear = (command: Command): void => void this.#relay(command).catch(this.#options.onError);

  async #poll(): Promise<boolean> {
    const { store, onError } = this.#options;
    try {
      const commands = await pendingCommands(store);
      const earlier = this.#due;
      const pending = new Set(commands.map(({ _id }) => _id));
      this.#due = new Map([...earlier].filter(([id]) => pending.has(id)));
      const done = await Promise.all(commands.map((command) => this.#relay(command).catch(onError)));
      await finishCommands(
        store,
        commands.filter((_, index) => done[index]).map(({ _id }) => _id),
      );
      return commands.some(
        ({ _id }, index) => !earlier.has(_id) && (done[index] || this.#due.get(_id)?.ours),
      );
    } catch (error) {
      onError(error);
      return false;
    }
  }

  /** Gives whether the command is done with. A start is once tried: its match is the record that it needs an owner. */
  async #relay({ _id, job }: Command): Promise<boolean> {
    const { store, tables, enqueue } = this.#options;
    const table = tables.get(job.match);
    if (job.name === "act" && table?.hasStored(job)) return true;
    if (job.name === "act" && table?.canAct(job) === false) return false;
    const ours = table !== undefined || job.name === "start";
    const due = this.#due.get(_id);
    if (due?.ours === ours && performance.now() < due.at) return job.name === "start";
    this.#due.set(_id, { at: performance.now() + AGAIN_MS, ours });
    if (ours) await enqueue(job);
    if (ours || due === undefined) return job.name === "start";
    const match = await findMatch(store, job.match);
    return match === null || hasEnded(match);
  }
}
