import {
  MongoBulkWriteError,
  MongoError,
  MongoErrorLabel,
  MongoNetworkError,
  MongoServerError,
  MongoServerSelectionError,
  MongoWriteConcernError,
} from "mongodb";
import { DUPLICATE_KEY } from "../../collection.ts";

/** The server's refusals that pass by themselves or when an operator makes room, named as in its `error_codes.yml`. */
const OUTAGES = {
  // Writes are refused for now. Atlas blocks them when a disk is nearly full.
  UserWritesBlocked: 371,
  OutOfDiskSpace: 14031,
  TooManyFilesOpen: 264,
  // It is overloaded.
  WriteConflict: 112,
  TooManyLogicalSessions: 261,
  TemporarilyUnavailable: 365,
  ResourceExhausted: 402,
  AdmissionQueueOverflow: 433,
  RateLimitExceeded: 449,
  PooledConnectionAcquisitionRejected: 450,
  IngressRequestRateLimitExceeded: 462,
  // It ran out of time.
  LockTimeout: 24,
  LockBusy: 46,
  MaxTimeMSExpired: 50,
  WriteConcernTimeout: 64,
  NetworkInterfaceExceededTimeLimit: 202,
  ExceededTimeLimit: 262,
  PooledConnectionAcquisitionExceededTimeLimit: 407,
  // One server cannot reach another.
  HostUnreachable: 6,
  HostNotFound: 7,
  NetworkTimeout: 89,
  FailedToSatisfyReadPreference: 133,
  PooledConnectionsDropped: 145,
  ConnectionPoolExpired: 317,
  ConnectionError: 384,
  SocketException: 9001,
  ConfigServerUnreachable: 56846,
  RetriableRemoteCommandFailure: 91331,
  // It is starting, stopping or not the primary.
  ShutdownInProgress: 91,
  NotYetInitialized: 94,
  ReadConcernMajorityNotAvailableYet: 134,
  PrimarySteppedDown: 189,
  ShardingStateNotInitialized: 203,
  KeyNotFound: 211,
  LegacyNotPrimary: 10058,
  NotWritablePrimary: 10107,
  InterruptedAtShutdown: 11600,
  InterruptedDueToReplStateChange: 11602,
  NotPrimaryNoSecondaryOk: 13435,
  NotPrimaryOrSecondary: 13436,
  // The operation or its cursor was ended, by an operator or by a change of servers.
  CursorNotFound: 43,
  CallbackCanceled: 90,
  QueryPlanKilled: 175,
  CursorKilled: 237,
  IndexBuildAborted: 276,
  ClientDisconnect: 279,
  InterruptedDueToStorageChange: 355,
  Interrupted: 11601,
  ClientMarkedKilled: 46841,
  InterruptedDueToFCVChange: 10045600,
  // Data is moving between shards, or another change to a collection is under way.
  NoProgressMade: 82,
  ConflictingOperationInProgress: 117,
  StaleEpoch: 150,
  StaleDbVersion: 249,
  MovePrimaryInProgress: 319,
  ReshardCollectionInProgress: 338,
  MigrationBlockingOperationCoordinatorCleaningUp: 406,
  UpdatesStillPending: 412,
  InterruptedDueToReshardingCriticalSection: 453,
  BackgroundOperationInProgressForDatabase: 12586,
  BackgroundOperationInProgressForNamespace: 12587,
  StaleConfig: 13388,
};
const OUTAGE_CODES = new Set(Object.values(OUTAGES));
/** Atlas has this one code for a full plan, a wrong password and a missing right. Only its words tell them apart. */
const ATLAS_ERROR = 8000;
const ATLAS_QUOTA = /\bspace quota\b/i;
/** Newer servers say so themselves, whatever the code. */
const OUTAGE_LABELS = [
  MongoErrorLabel.RetryableError,
  MongoErrorLabel.RetryableWriteError,
  MongoErrorLabel.SystemOverloadedError,
];
/** Some of these classes are not exported. */
const OUTAGE_NAMES =
  /WaitQueueTimeout|OperationTimeout|PoolClosed|(Topology|Server|Client)Closed|NotConnected/;

export class MongoUriError extends Error {}

export function isOutage(error: unknown): error is Error {
  if (error instanceof MongoNetworkError || error instanceof MongoServerSelectionError) return true;
  if (error instanceof MongoWriteConcernError) return true;
  if (error instanceof MongoError && OUTAGE_LABELS.some((label) => error.hasErrorLabel(label))) return true;
  if (error instanceof MongoServerError) {
    if (error.code === ATLAS_ERROR) return ATLAS_QUOTA.test(error.message);
    // A bulk write wraps whatever stopped it.
    return OUTAGE_CODES.has(Number(error.code)) || isOutage(error.errorResponse);
  }
  if (error instanceof MongoError) return OUTAGE_NAMES.test(error.name);
  // The look-up of a mongodb+srv name fails with the resolver's own error.
  return error instanceof Error && "syscall" in error;
}

/** A batch's error has the code of its first failure. A harmless duplicate there must not hide a worse one after it. */
export function worstOfBatch(error: unknown): unknown {
  if (!(error instanceof MongoBulkWriteError) || error.code !== DUPLICATE_KEY) return error;
  const worse =
    error.result.getWriteErrors().find(({ code }) => code !== DUPLICATE_KEY) ??
    error.result.getWriteConcernError();
  return worse ? new MongoServerError({ message: worse.errmsg, code: worse.code }) : error;
}

/** Takes out the URI, and any piece of a password that a malformed one has put in place of a host. */
export function withoutSecrets(message: string, uri: string): string {
  const password = /\/\/[^:]*:(.+)@/.exec(uri)?.[1] ?? "";
  const secrets = [uri, password, ...password.split(/[@:/?#,]/).filter((piece) => piece.length > 2)];
  return secrets.reduce((text, secret) => (secret ? text.replaceAll(secret, "***") : text), message);
}
