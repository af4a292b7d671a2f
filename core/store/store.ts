import { Changes } from "./changes/changes.ts";
import { DEFAULT_POLL_MS } from "./changes/poller.ts";
import { type Collection, type Database, insertMissing, newerFormatError } from "./collection.ts";
import type { Command } from "./commands/document.ts";
import type { DeletionStore } from "./deletions.ts";
import type { HandRecord } from "./hands/document.ts";
import type { LeaderboardStore } from "./leaderboard/documents.ts";
import type { LoginStore } from "./logins.ts";
import type { Match } from "./matches/document.ts";
import { type FindById, findById } from "./pacing/find-by-id.ts";
import type { Player, PlayerStore } from "./players.ts";
import type { QuestionStore } from "./questions.ts";
import type { RateStore } from "./rates.ts";
import type { ResultsStore } from "./results.ts";
import type { SidecarStore } from "./sidecars.ts";
import type { StudyStore } from "./studies/document.ts";
import type { UploadStore } from "./uploads.ts";

/** The layout of the documents, in either store. A data folder has a format of its own. Raise it only with a migration from every earlier one. */
const FORMAT_VERSION = 1;

/** The collections. Each has a file or folder of its name, with its documents and its queries. */
export interface Store
  extends DeletionStore,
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
  readonly changes: Changes;
  /** Whether other processes may write to it. */
  readonly shared: boolean;
  /** If so, the wait between polls for their changes, just after activity. */
  readonly pollMs: number;
  /** Resolves if the database answers, and is not known to refuse writes. */
  ping(): Promise<unknown>;
  close(): Promise<void>;
}

/** Checks the database's format, and makes its indexes. */
export async function openStore(database: Database, pollMs = DEFAULT_POLL_MS): Promise<Store> {
  const meta = database.collection<Format>("meta");
  await checkFormat(meta);
  const matches = database.collection<Match>("matches");
  const players = database.collection<Player>("players");
  const changes = new Changes(
    database.shared ? { matches, clock: database.collection("meta"), pollMs } : undefined,
  );
  const store: Store = {
    matches,
    hands: database.collection("hands"),
    results: database.collection("results"),
    commands: database.collection("commands"),
    players,
    sidecars: database.collection("sidecars"),
    uploads: database.collection("uploads"),
    questions: database.collection("questions"),
    members: database.collection("members"),
    boards: database.collection("boards"),
    entries: database.collection("entries"),
    accounts: database.collection("accounts"),
    handovers: database.collection("handovers"),
    studies: database.collection("studies"),
    rates: database.collection("rates"),
    deletions: database.collection("deletions"),
    matchById: findById(matches, database.shared),
    playerById: findById(players, database.shared),
    changes,
    shared: database.shared,
    pollMs,
    ping: () => meta.findOne({ _id: "format" }).then(() => database.checkWritable?.()),
    close: () => changes.close().then(() => database.close()),
  };
  await createIndexes(store);
  database.onOutsideWrite?.(() => void changes.recheck(matches));
  return store;
}

interface Format {
  readonly _id: "format";
  readonly version: number;
}

async function checkFormat(meta: Collection<Format>): Promise<void> {
  const format = await meta.findOne({ _id: "format" });
  if (format === null) {
    await insertMissing(meta, [{ _id: "format", version: FORMAT_VERSION }]);
  } else if (format.version > FORMAT_VERSION) {
    throw newerFormatError(format.version, FORMAT_VERSION);
  }
}

function createIndexes(store: Store): Promise<unknown> {
  const sparse = { sparse: true } as const;
  return Promise.all([
    store.matches.createIndex({ participants: 1, createdAt: -1 }),
    store.matches.createIndex({ host: 1, owner: 1 }),
    store.matches.createIndex({ createdAt: 1 }),
    store.matches.createIndex({ owner: 1 }, sparse),
    store.matches.createIndex({ idleSince: 1 }, sparse),
    store.matches.createIndex({ listed: 1 }, sparse),
    store.matches.createIndex({ agentHost: 1 }, sparse),
    store.shared && store.matches.createIndex({ changedAt: 1 }),
    store.hands.createIndex({ match: 1, pot: -1, index: 1 }),
    store.results.createIndex({ wanted: 1 }, sparse),
    store.results.createIndex({ reviewWanted: 1 }, sparse),
    store.questions.createIndex({ open: 1 }, sparse),
    store.questions.createIndex({ askedAt: 1 }),
    store.commands.createIndex({ pending: 1 }, sparse),
    store.commands.createIndex({ doneAt: 1 }, sparse),
    store.sidecars.createIndex({ expiresAt: 1 }),
    store.matches.createIndex({ uncounted: 1, status: 1 }, sparse),
    store.members.createIndex({ player: 1 }),
    store.entries.createIndex({ board: 1, lower: -1 }),
    store.entries.createIndex({ member: 1 }),
    store.accounts.createIndex({ player: 1 }),
    store.handovers.createIndex({ expiresAt: 1 }),
    store.studies.createIndex({ researcher: 1, createdAt: -1 }),
    store.rates.createIndex({ minute: 1 }),
  ]);
}
