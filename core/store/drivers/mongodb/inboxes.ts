// Inboxes are capped collections, which their readers follow with tailable cursors. Change streams would need a
// replica set, and each of them makes the server read the whole oplog.
import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { Binary, BSON, type Db, type Document, MongoServerError } from "mongodb";
import type { Inbox, Inboxes, InboxListener } from "../../collection.ts";

/**
 * An insert rouses every cursor on its collection, so addresses are spread over this many. All processes must agree
 * on the number and the names, whatever their release.
 */
const COLLECTIONS = Array.from({ length: 16 }, (_, index) => `inbox_${index.toString(16)}`);
const COLLECTION_BYTES = 2 * 1024 * 1024;
const MESSAGES_PER_INSERT = 100;
/** The server answers a waiting cursor after this long, even with nothing to say. That shows that it is still there. */
const LONGEST_WAIT_MS = 2000;
const LATE_ANSWER_MS = 1000;
const RETRY_MS = 500;
const NAMESPACE_EXISTS = 48;

/** Runs some work on the database, under the deadline of any other operation. */
export type Operate = <Result>(work: (database: Db) => Promise<Result>) => Promise<Result>;

/** Messages to one address, or the marker by which a reader knows that it has passed all the old ones. */
interface Envelope {
  readonly to: string;
  readonly messages?: Binary;
  readonly marker?: string;
}

interface Batch {
  readonly messages: object[];
  readonly sent: Promise<void>;
}

export class MongoInboxes implements Inboxes {
  readonly #operate: Operate;
  readonly #waitMs: number;
  /** By address: the last batch. One is sent at a time, and messages gather in the next meanwhile. */
  readonly #batches = new Map<string, Batch>();

  /** A cursor must not wait for as long as `socketTimeoutMs`, unless that is 0. */
  constructor(operate: Operate, socketTimeoutMs: number) {
    this.#operate = operate;
    this.#waitMs = Math.min(LONGEST_WAIT_MS, Math.ceil((socketTimeoutMs * 2) / 3) || LONGEST_WAIT_MS);
  }

  send(address: string, message: object): Promise<void> {
    const last = this.#batches.get(address);
    if (last && last.messages.length > 0 && last.messages.length < MESSAGES_PER_INSERT) {
      last.messages.push(message);
      return last.sent;
    }
    const messages = [message];
    const sent = (last?.sent ?? Promise.resolve()).then(async () => {
      // As bytes, so that the server neither checks nor minds the names of their fields.
      const bytes = new Binary(BSON.serialize({ messages: messages.splice(0) }));
      await this.#insert({ to: address, messages: bytes }).catch(() => {});
      if (this.#batches.get(address)?.sent === sent) this.#batches.delete(address);
    });
    this.#batches.set(address, { messages, sent });
    return sent;
  }

  listen<Message>(address: string, listener: InboxListener<Message>): Inbox {
    const closed = new AbortController();
    const { signal } = closed;
    // By the wall clock, which goes on while a serverless host has the process frozen.
    let trustedUntil = 0;
    const noteAnswer = (): void => {
      const wasListening = Date.now() < trustedUntil;
      trustedUntil = Date.now() + this.#waitMs + LATE_ANSWER_MS;
      if (!wasListening) listener.onListening();
    };
    const keepFollowing = async (): Promise<void> => {
      while (!signal.aborted) {
        await this.#follow(address, listener.onMessage, noteAnswer, signal).catch((error: unknown) => {
          if (!signal.aborted) listener.onError?.(error);
        });
        trustedUntil = 0;
        await sleep(RETRY_MS, undefined, { signal, ref: false }).catch(() => {});
      }
    };
    void keepFollowing();
    return {
      get isListening() {
        return !signal.aborted && Date.now() < trustedUntil;
      },
      close: () => closed.abort(),
    };
  }

  /** Reads an address's new messages until the cursor dies. `onAnswer` is called each time that it has caught up. */
  async #follow<Message>(
    to: string,
    onMessage: (message: Message) => void,
    onAnswer: () => void,
    signal: AbortSignal,
  ): Promise<void> {
    const name = collectionOf(to);
    await this.#ensureCapped(name);
    // A cursor on an empty collection dies at once, so the marker is needed for that too.
    const marker = randomBytes(8).toString("hex");
    await this.#insert({ to, marker });
    const cursor = await this.#operate(async (database) =>
      database
        .collection<Envelope>(name)
        .find(
          { to },
          { tailable: true, awaitData: true, maxAwaitTimeMS: this.#waitMs, readConcern: { level: "local" } },
        ),
    );
    try {
      for (let passedMarker = false; !signal.aborted && !cursor.closed;) {
        const first = await this.#operate(() => cursor.tryNext());
        if (signal.aborted) return;
        for (const envelope of first === null ? [] : [first, ...cursor.readBufferedDocuments()]) {
          passedMarker ||= envelope.marker === marker;
          if (!passedMarker || envelope.messages === undefined) continue;
          for (const message of BSON.deserialize(envelope.messages.value()).messages) onMessage(message);
        }
        if (passedMarker) onAnswer();
        // The marker has been pushed out already, so the cursor would wait for it for ever.
        else if (first === null) return;
      }
    } finally {
      await this.#operate(() => cursor.close());
    }
  }

  /** A bare command, because the driver's insert would be made retryable, which costs the server a second write. */
  async #insert(envelope: Envelope): Promise<void> {
    const command = { insert: collectionOf(envelope.to), documents: [envelope], writeConcern: { w: 1 } };
    const { writeErrors }: Document = await this.#operate((database) => database.command(command));
    if (writeErrors) throw new MongoServerError(writeErrors[0]);
  }

  /** An insert into a collection that is not there yet makes an ordinary one, which no cursor can follow. */
  async #ensureCapped(name: string): Promise<void> {
    const [found] = await this.#operate((database) =>
      database.listCollections({ name }, { nameOnly: false }).toArray(),
    );
    if (found?.options?.capped) return;
    if (found) await this.#operate((database) => database.dropCollection(name));
    try {
      await this.#operate((database) =>
        database.createCollection(name, { capped: true, size: COLLECTION_BYTES }),
      );
    } catch (error) {
      if (!(error instanceof MongoServerError && error.code === NAMESPACE_EXISTS)) throw error;
    }
  }
}

/** Addresses are random hexadecimal numbers. */
function collectionOf(address: string): string {
  return COLLECTIONS[Number.parseInt(address[0], 16) || 0];
}
