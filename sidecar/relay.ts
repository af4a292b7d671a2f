import { Poller } from "../core/store/changes/poller.ts";
import type { Command } from "../core/store/commands/document.ts";
import { isBackground, type Job, subjectOf } from "../core/store/commands/job.ts";
import { finishCommands, pendingCommands } from "../core/store/commands/queries.ts";
import { ASLEEP, hasEnded } from "../core/store/matches/document.ts";
import { findMatch } from "../core/store/matches/queries.ts";
import type { Store } from "../core/store/store.ts";
import type { OwnedTables } from "./owned-tables.ts";

/** A command that is still pending this long after it was queued is taken to be lost, and is queued again. */
const REQUEUE_MS = 2000;
const SLOWEST_POLL_MS = 200;
/** In a single process the relay is told of each new command, so polls only finish commands or queue them again. */
const SINGLE_PROCESS_PACE = { quickest: 500, slowest: 500 };

interface RelayOptions {
  readonly store: Store;
  readonly tables: OwnedTables;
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
  /** By command: when to queue it again or, if it is not ours, when to check whether its match has ended. */
  #due = new Map<string, { at: number; ours: boolean }>();

  constructor(options: RelayOptions) {
    this.#options = options;
    const { shared, pollMs } = options.store;
    const pace = shared ? { quickest: pollMs, slowest: SLOWEST_POLL_MS } : SINGLE_PROCESS_PACE;
    this.#poller = new Poller(() => this.#poll(), pace);
  }

  start(): void {
    this.#options.store.changes.commandListeners.add(this.#onCommand);
    this.#poller.start();
  }

  pollNow(): void {
    this.#poller.pollNow();
  }

  stop(): Promise<void> {
    this.#options.store.changes.commandListeners.delete(this.#onCommand);
    return this.#poller.stop();
  }

  /** Relays a command that was made in this process at once. A later poll marks it as done. */
  readonly #onCommand = (command: Command): void => void this.#relay(command).catch(this.#options.onError);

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

  /**
   * Queues a command's job if it is ours and due, and gives whether the command can be marked as done. A start or
   * background work is anyone's, and is done once it is queued: if it is then lost, housekeeping finds the work again.
   */
  async #relay({ _id, job, wakes }: Command): Promise<boolean> {
    const { store, tables, enqueue } = this.#options;
    const subject = subjectOf(job);
    const table = tables.get(subject);
    if (job.name === "act" && table?.hasStored(job)) return true;
    if (job.name === "act" && table?.canAct(job) === false) return false;
    if (job.name === "reseat" && table !== undefined && table.seatsVersion >= job.version) return true;
    const anyones = job.name === "start" || isBackground(job);
    const ours = anyones || table !== undefined;
    const due = this.#due.get(_id);
    if (due?.ours === ours && performance.now() < due.at) return anyones;
    this.#due.set(_id, { at: performance.now() + REQUEUE_MS, ours });
    if (ours) {
      await (job.name === "start" ? this.#start(job.match) : enqueue(job));
      return anyones;
    }
    if (due === undefined) {
      if (wakes) await this.#start(subject);
      return false;
    }
    const match = await findMatch(store, subject);
    if (match?.owner === ASLEEP) await this.#start(subject);
    return match === null || hasEnded(match);
  }

  #start(match: string): Promise<void> {
    this.#options.tables.makeRoom(1);
    return this.#options.enqueue({ name: "start", match });
  }
}
