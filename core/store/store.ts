import { Changes } from "./changes/changes.ts";
import { Subscriptions } from "./changes/subscriptions.ts";
import type { Collection, Database, Inboxes } from "./collection.ts";
import type { Command } from "./commands/document.ts";
import type { DeletionStore } from "./deletions.ts";
import { checkFormat, type FormatStore } from "./format.ts";
import type { HandRecord } from "./hands/document.ts";
import type { ImportStore } from "./imports/documents.ts";
import { buildInBackground, type IndexLog } from "./index-builds.ts";
import type { LeaderboardStore } from "./leaderboard/documents.ts";
import type { LoginStore } from "./logins.ts";
import type { Match } from "./matches/document.ts";
import { cachedQuery } from "./pacing/cached-query.ts";
import { type FindById, findById } from "./pacing/find-by-id.ts";
import type { Player, PlayerStore } from "./players.ts";
import type { QuestionStore } from "./questions.ts";
import type { RateStore } from "./rates.ts";
import type { ResultsStore } from "./results.ts";
import type { SidecarStore } from "./sidecars.ts";
import type { StudyStore } from "./studies/document.ts";
import type { UploadStore } from "./uploads.ts";

/** A handler and a sidecar that both have to poll then do so about 60 times a second in all. Small hosted plans allow 100. */
export const DEFAULT_POLL_MS = 30;
/** However many ask whether the store is healthy, it is asked no more often than this. */
const HEALTH_FRESH_MS = 500;

/** The collections. Each has a file or folder of its name, with its documents and its queries. */
export interface Store
  extends DeletionStore,
    FormatStore,
    ImportStore,
    LeaderboardStore,
    LoginStore,
    PlayerStore,
    QuestionStore,
    RateStore,
    ResultsStore,
    SidecarStore,
    StudyStore,
    UploadStore {
  readonly matches: Collection<Match>;
  readonly hands: Collection<HandRecord>;
  readonly commands: Collection<Command>;
  readonly matchById: FindById<Match>;
  readonly commandById: FindById<Command>;
  readonly changes: Changes;
  /** Each is called when this process has written a command. */
  readonly commandListeners: Set<(command: Command) => void>;
  /** Whether other processes may write to it. If so, it has `inboxes`. */
  readonly shared: boolean;
  readonly inboxes: Inboxes | undefined;
  /** The wait between polls for other processes' changes, while they cannot wake this one. */
  readonly pollMs: number;
  /** Resolves if the database stores writes. */
  ping(): Promise<unknown>;
  close(): Promise<void>;
}

/** Checks the database's format, and makes its indexes. */
export async function openStore(
  database: Database,
  { pollMs = DEFAULT_POLL_MS, log }: { pollMs?: number; log?: IndexLog } = {},
): Promise<Store> {
  const meta: Store["meta"] = database.collection("meta");
  await checkFormat({ meta });
  const { inboxes } = database;
  const shared = inboxes !== undefined;
  const matches = database.collection<Match>("matches");
  const players = database.collection<Player>("players");
  const commands = database.collection<Command>("commands");
  const matchById = findById(matches, shared);
  const changes = new Changes(matches, matchById, inboxes && new Subscriptions(matches, inboxes, pollMs));
  const health = cachedQuery((checked: Database) => checked.checkWritable(), shared ? HEALTH_FRESH_MS : 0);
  const closed = new AbortController();
  const store: Store = {
    meta,
    matches,
    hands: database.collection("hands"),
    results: database.collection("results"),
    commands,
    players,
    sidecars: database.collection("sidecars"),
    uploads: database.collection("uploads"),
    imports: database.collection("imports"),
    importedHands: database.collection("importedHands"),
    questions: database.collection("questions"),
    members: database.collection("members"),
    boards: database.collection("boards"),
    entries: database.collection("entries"),
    accounts: database.collection("accounts"),
    handovers: database.collection("handovers"),
    studies: database.collection("studies"),
    rates: database.collection("rates"),
    deletions: database.collection("deletions"),
    matchById,
    playerById: findById(players, shared),
    commandById: shared ? findById(commands, true) : (_id) => commands.findOne({ _id }),
    changes,
    commandListeners: new Set(),
    shared,
    inboxes,
    pollMs,
    ping: () => health.get(database),
    async close() {
      closed.abort();
      await changes.close();
      await database.close();
    },
  };
  await (shared ? buildInBackground(() => createIndexes(store), closed.signal, log) : createIndexes(store));
  database.onOutsideWrite?.(() => void changes.recheck());
  return store;
}

async function createIndexes(store: Store): Promise<void> {
  const sparse = { sparse: true } as const;
  await Promise.all([
    store.matches.createIndex({ participants: 1, createdAt: -1 }),
    store.matches.createIndex({ host: 1, owner: 1 }),
    store.matches.createIndex({ createdAt: 1 }),
    store.matches.createIndex({ owner: 1 }, sparse),
    store.matches.createIndex({ idleSince: 1 }, sparse),
    store.matches.createIndex({ listed: 1 }, sparse),
    store.matches.createIndex({ agentHost: 1 }, sparse),
    store.hands.createIndex({ match: 1, pot: -1, index: 1 }),
    store.results.createIndex({ wanted: 1 }, sparse),
    store.results.createIndex({ reviewWanted: 1 }, sparse),
    store.questions.createIndex({ open: 1 }, sparse),
    store.questions.createIndex({ askedAt: 1 }),
    // Only where there are several sidecars does each ask for the overdue commands alone.
    store.commands.createIndex({ pending: 1, ...(store.shared && { madeAt: 1 }) }, sparse),
    store.commands.createIndex({ doneAt: 1 }, sparse),
    store.sidecars.createIndex({ expiresAt: 1 }),
    store.matches.createIndex({ uncounted: 1, status: 1 }, sparse),
    store.members.createIndex({ player: 1 }),
    store.members.createIndex({ looks: 1 }, sparse),
    store.members.createIndex({ joinedAt: 1 }),
    store.entries.createIndex({ board: 1, lower: -1 }),
    store.entries.createIndex({ member: 1 }),
    store.accounts.createIndex({ player: 1 }),
    store.handovers.createIndex({ expiresAt: 1 }),
    store.studies.createIndex({ researcher: 1, createdAt: -1 }),
    store.studies.createIndex({ players: 1 }, sparse),
    store.imports.createIndex({ player: 1, createdAt: -1 }),
    store.imports.createIndex({ dueAt: 1 }, sparse),
    store.imports.createIndex({ createdAt: 1 }),
    store.importedHands.createIndex({ imports: 1, order: 1 }),
    store.importedHands.createIndex({ shelf: 1, order: 1 }),
    store.rates.createIndex({ minute: 1 }),
  ]);
}
