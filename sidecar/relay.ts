import { Poller } from "../core/store/changes/poller.ts";
import type { Inbox } from "../core/store/collection.ts";
import { type CommandNews, wakeSidecar } from "../core/store/commands/delivery.ts";
import type { Command } from "../core/store/commands/document.ts";
import { isBackground, type Job, subjectOf } from "../core/store/commands/job.ts";
import { finishCommands, pendingCommands, pendingCommandsOf } from "../core/store/commands/queries.ts";
import { ASLEEP, hasEnded, UNOWNED } from "../core/store/matches/document.ts";
import { findMatch } from "../core/store/matches/queries.ts";
import type { Store } from "../core/store/store.ts";
import type { OwnedTables } from "./owned-tables.ts";

/** A command that is still pending this long after it was queued is taken to be lost, and is queued again. */
const REQUEUE_MS = 2000;
/** The wait between polls, which mark commands as done and find those whose wake-up was lost. */
const POLL_MS = 1000;
/** By this age a command has usually been marked as done. If not, every sidecar looks at it. */
const OVERDUE_MS = 2 * POLL_MS;
/** Polls stay quick for this long after a command from release 1.1, whose handlers wake nobody. */
const OLD_HANDLER_MS = 60_000;

interface RelayOptions {
  readonly store: Store;
  readonly sidecarId: string;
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
  readonly #poller = new Poller(
    () => this.#poll(),
    () => (this.#isWoken() ? POLL_MS : this.#options.store.pollMs),
  );
  #inbox: Inbox | undefined;
  /** The commands that we were told of since the last poll, or that were still ours to finish then. */
  readonly #inHand = new Map<string, Command>();
  /** By command: when to queue it again or, if it is not ours, when to look at its match again. */
  #due = new Map<string, { at: number; ours: boolean }>();
  #missedWakeUps = false;
  #oldHandlerSeenAt = Number.NEGATIVE_INFINITY;

  constructor(options: RelayOptions) {
    this.#options = options;
  }

  start(): void {
    const { store, sidecarId, onError } = this.#options;
    store.commandListeners.add(this.#take);
    this.#inbox = store.inboxes?.listen<CommandNews>(sidecarId, {
      onMessage: (news) => ("command" in news ? this.#take(news.command) : this.relayFor(news.subject)),
      onListening: () => {
        this.#missedWakeUps = true;
        this.#poller.pollNow();
      },
      onError,
    });
    this.#poller.start();
  }

  /** Relays the pending commands of a match, or of a question, at once. */
  relayFor(subject: string): void {
    const { store, onError } = this.#options;
    pendingCommandsOf(store, subject).then((commands) => commands.forEach(this.#take), onError);
  }

  stop(): Promise<void> {
    this.#options.store.commandListeners.delete(this.#take);
    this.#inbox?.close();
    return this.#poller.stop();
  }

  /** Relays a command that we have been told of. A later poll marks it as done. */
  readonly #take = (command: Command): void => {
    this.#inHand.set(command._id, command);
    this.#relay(command, true).catch(this.#options.onError);
  };

  /** Whether we can count on being told of new commands. In a single process we always are. */
  #isWoken(): boolean {
    const hasOldHandlers = performance.now() - this.#oldHandlerSeenAt < OLD_HANDLER_MS;
    return this.#inbox === undefined || (this.#inbox.isListening && !hasOldHandlers);
  }

  async #poll(): Promise<void> {
    const { store, onError } = this.#options;
    try {
      const found = await this.#findPending();
      const commands = new Map([...found.map((command) => [command._id, command] as const), ...this.#inHand]);
      this.#due = new Map([...this.#due].filter(([id]) => commands.has(id)));
      const done: string[] = [];
      await Promise.all(
        [...commands].map(async ([id, command]) => {
          if (await this.#relay(command, false).catch(onError)) done.push(id);
          else if (this.#due.get(id)?.ours === false) this.#inHand.delete(id);
        }),
      );
      await finishCommands(store, done);
      for (const id of done) this.#inHand.delete(id);
    } catch (error) {
      onError(error);
    }
  }

  /** While wake-ups arrive, only overdue commands are read, so no sidecar reads the commands of the others. */
  async #findPending(): Promise<Command[]> {
    const { store } = this.#options;
    const onlyOverdue = store.shared && this.#isWoken() && !this.#missedWakeUps;
    this.#missedWakeUps = false;
    const found = await pendingCommands(store, onlyOverdue ? new Date(Date.now() - OVERDUE_MS) : undefined);
    if (found.some(({ madeAt }) => madeAt === undefined)) this.#oldHandlerSeenAt = performance.now();
    return found;
  }

  /**
   * Queues a command's job if it is ours and due, and gives whether the command can be marked as done. A start or
   * background work is anyone's, and is done once it is queued: if it is then lost, housekeeping finds the work again.
   * `wasTold` says that no other sidecar knows of the command.
   */
  async #relay(command: Command, wasTold: boolean): Promise<boolean> {
    const { store, sidecarId, tables, enqueue } = this.#options;
    const { _id, job } = command;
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
    const match = await findMatch(store, subject);
    if (match === null || hasEnded(match)) return true;
    if (match.owner === ASLEEP) await this.#start(subject);
    else if (wasTold && match.owner !== UNOWNED && match.owner !== sidecarId)
      await wakeSidecar(store, command, match.owner);
    return false;
  }

  #start(match: string): Promise<void> {
    this.#options.tables.makeRoom(1);
    return this.#options.enqueue({ name: "start", match });
  }
}
