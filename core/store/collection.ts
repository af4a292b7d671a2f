// The subset of the MongoDB driver that our queries use, and that the embedded store provides as well.

export interface Stored {
  readonly _id: string;
}

/** Equality, `$in`, `$lt`, `$lte`, `$gt`, `$gte` and `$exists`, on fields or dotted paths. Never match on null. */
export type Filter = Readonly<Record<string, unknown>>;

export interface Update {
  readonly $set?: Readonly<Record<string, unknown>>;
  readonly $unset?: Readonly<Record<string, true>>;
  readonly $inc?: Readonly<Record<string, number>>;
  readonly $max?: Readonly<Record<string, number>>;
  readonly $addToSet?: Readonly<Record<string, unknown>>;
  readonly $currentDate?: Readonly<Record<string, true>>;
}

export interface FindOptions {
  readonly sort?: Readonly<Record<string, 1 | -1>>;
  readonly skip?: number;
  readonly limit?: number;
}

export interface Collection<Document extends Stored> {
  /** Rejects with an error that `isDuplicateKey` knows, if the `_id` is taken. */
  insertOne(document: Document): Promise<unknown>;
  /** Inserts all those whose `_id` is free, and then rejects as `insertOne` does if any was not and nothing else failed. */
  insertMany(documents: readonly Document[], options: { readonly ordered: false }): Promise<unknown>;
  findOne(filter: Filter): Promise<Document | null>;
  /**
   * Only the embedded store has this. It finds a document in memory if it can, so the caller must not change it.
   * Another process's write may take half a second to show.
   */
  findKept?(id: string): Promise<Document | null>;
  find(
    filter: Filter,
    options?: FindOptions & { readonly projection?: undefined },
  ): { toArray(): Promise<Document[]> };
  find<Field extends keyof Document & string>(
    filter: Filter,
    options?: FindOptions & { readonly projection?: Readonly<Record<Field, 1>> },
  ): { toArray(): Promise<Pick<Document, Field | "_id">[]> };
  countDocuments(filter: Filter): Promise<number>;
  /** An upsert's filter is `_id` alone. */
  updateOne(
    filter: Filter,
    update: Update,
    options?: { readonly upsert: true },
  ): Promise<{ matchedCount: number }>;
  updateMany(filter: Filter, update: Update): Promise<{ matchedCount: number }>;
  /** Gives each document its own update, by its `_id`, in one request. */
  updateEach(updates: ReadonlyMap<string, Update>): Promise<unknown>;
  findOneAndUpdate(
    filter: Filter,
    update: Update,
    options: { readonly returnDocument: "after"; readonly upsert?: true; readonly projection?: undefined },
  ): Promise<Document | null>;
  /** The projection only saves work: the embedded store gives the other fields too. */
  findOneAndUpdate<Field extends keyof Document & string>(
    filter: Filter,
    update: Update,
    options: { readonly returnDocument: "after"; readonly projection: Readonly<Record<Field, 1>> },
  ): Promise<Pick<Document, Field | "_id"> | null>;
  deleteMany(filter: Filter): Promise<{ deletedCount: number }>;
  /**
   * Only the first field may hold an array. A filter needs a condition on that field to use the index. It takes as
   * long as the build does, with no deadline.
   */
  createIndex(keys: Readonly<Record<string, 1 | -1>>, options?: { readonly sparse: true }): Promise<unknown>;
}

export interface Database {
  /** Present if it is shared: other processes write to it, and have to be told of changes. */
  readonly inboxes?: Inboxes;
  collection<Document extends Stored>(name: string): Collection<Document>;
  /** If it is not shared: calls the listener soon after an operator's command, in another process, has written. */
  onOutsideWrite?(listener: () => void): void;
  /** Rejects unless a write would be stored now. */
  checkWritable(): Promise<unknown>;
  close(): Promise<void>;
}

/**
 * Messages by which processes wake each other through the database. Any may be lost, so each only points to what
 * the other collections hold, where a poll finds it in the end. An address is a random hexadecimal number.
 */
export interface Inboxes {
  /** Never rejects. */
  send(address: string, message: object): Promise<void>;
  /** Keeps listening through outages, until it is closed. It is the caller who knows what is sent to its address. */
  listen<Message>(address: string, listener: InboxListener<Message>): Inbox;
}

export interface InboxListener<Message> {
  onMessage(message: Message): void;
  /** Called whenever `isListening` becomes true. Messages that were sent before then may have been lost. */
  onListening(): void;
  /** Is told why it is not listening. */
  onError?(error: unknown): void;
}

export interface Inbox {
  /** Whether a message that was sent now would arrive. */
  readonly isListening: boolean;
  close(): void;
}

export const DUPLICATE_KEY = 11000;

export function isDuplicateKey(error: unknown): boolean {
  return error instanceof Error && "code" in error && error.code === DUPLICATE_KEY;
}

/** The store cannot be reached, or takes no writes, just now. A write that rejects with this may or may not have been made. */
export class StoreUnavailableError extends Error {
  override name = "StoreUnavailableError";
}

/** The embedded store's disk is full or failing. The store logs that itself, once. */
export class DiskError extends StoreUnavailableError {}

export function newerFormatError(found: number, known: number): Error {
  return new Error(
    `The data is in format ${found}, and this acpc-poker reads up to format ${known}. Upgrade acpc-poker.`,
  );
}

/** The driver leaves out a condition that is `undefined`, so `{ _id: undefined }` would match every document. */
export function checkFilter(filter: Filter): void {
  for (const [path, condition] of Object.entries(filter)) {
    if (!isComplete(condition)) throw new Error(`The filter on "${path}" holds null or undefined.`);
  }
}

function isComplete(value: unknown): boolean {
  if (typeof value !== "object") return value !== undefined;
  return value !== null && Object.values(value).every(isComplete);
}

/**
 * Does some work again if the store failed to answer it. A write may have been made and only its reply lost, so
 * the work must know its own effect when it finds it.
 */
export async function twiceIfUnsure<Result>(work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof StoreUnavailableError)) throw error;
    return work();
  }
}

/** Gives false if the document's `_id` is taken. */
export async function insertIfNew<Document extends Stored>(
  collection: Collection<Document>,
  document: Document,
): Promise<boolean> {
  try {
    await collection.insertOne(document);
    return true;
  } catch (error) {
    if (isDuplicateKey(error)) return false;
    throw error;
  }
}

/** Inserts those of the documents whose `_id` is free. */
export async function insertMissing<Document extends Stored>(
  collection: Collection<Document>,
  documents: readonly Document[],
): Promise<void> {
  if (documents.length === 0) return;
  try {
    await collection.insertMany(documents, { ordered: false });
  } catch (error) {
    if (!isDuplicateKey(error)) throw error;
  }
}
