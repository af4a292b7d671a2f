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

/** The server's codes for being unreachable, out of time, overloaded, out of disk, shutting down or not the primary. */
const OUTAGE_CODES = new Set([
  6, 7, 50, 64, 89, 91, 134, 189, 262, 462, 9001, 10107, 11600, 11602, 13435, 13436, 14031,
]);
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
