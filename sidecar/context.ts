import type { Logger } from "pino";
import type { RegisteredBot } from "../core/acpc/programs/registry.ts";
import type { PortRange } from "../core/acpc/seat-port.ts";
import type { BotDefinition } from "../core/bots/definition.ts";
import type { Job } from "../core/store/commands/job.ts";
import type { Store } from "../core/store/store.ts";
import type { LostTime } from "./lost-time.ts";
import type { Strain } from "./strain.ts";
import type { Thinker } from "./threads/thinker.ts";

/** What the operator decides about a sidecar. */
export interface SidecarSettings {
  /** The most matches that it runs at once. */
  readonly capacity: number;
  readonly leaseSeconds: number;
  /** How long a match stands still before it is ended, and before it is put to sleep. */
  readonly idleSeconds: number;
  readonly sleepSeconds: number;
  /** How long ended matches are kept. Without it, they are kept for ever. */
  readonly retentionDays?: number;
  /** Where agent seats listen, the name that participants are given for them, and their ports. */
  readonly agentListenHost: string;
  readonly agentHost: string;
  readonly agentPorts: PortRange | undefined;
  /** How long an agent has to come back after a takeover, and someone else's dealer to start dealing. */
  readonly connectSeconds: number;
  /** How long a registered bot has to connect, and then for each answer. */
  readonly botSeconds: number;
  /** Private addresses and networks that may be joined from a public site. */
  readonly joinAllowList: readonly string[];
  readonly bots: readonly (RegisteredBot | BotDefinition)[];
  /** The environment that registered bots get a few variables of. */
  readonly env: NodeJS.ProcessEnv;
}

/** What all of a sidecar's tables share. */
export interface SidecarContext {
  readonly store: Store;
  readonly settings: SidecarSettings;
  readonly log: Logger;
  readonly thinker: Thinker;
  readonly strain: Strain;
  readonly lostTime: LostTime;
  /** Queues a job without waiting. If that fails, housekeeping finds the work in the store and queues it again. */
  tryEnqueue(job: Job): void;
  /** Looks for a match's pending commands at once, when its table has just become able to take them. */
  relayFor(match: string): void;
  /** Logs a failure that will be tried again, unless one like it was logged a moment ago. */
  noteRetry(error: unknown): void;
}
