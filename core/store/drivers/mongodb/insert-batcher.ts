import { setImmediate as nextTurn } from "node:timers/promises";
import { MongoBulkWriteError, MongoServerError, type WriteError } from "mongodb";
import { DUPLICATE_KEY } from "../../collection.ts";

/** Larger inserts gain nothing from company. */
const MOST_DOCUMENTS = 8;

/**
 * Sends the small inserts of one turn of the event loop as one request, which on a busy site is a large part of their
 * cost. `insert` must go on past a document whose id is taken. Only that document's caller is then told of it.
 */
export function batchInserts<Document>(
  insert: (documents: Document[]) => Promise<unknown>,
): (documents: Document[]) => Promise<unknown> {
  let batch: { readonly documents: Document[]; readonly taken: Promise<WriteError[]> } | undefined;

  async function send(documents: Document[]): Promise<WriteError[]> {
    await nextTurn();
    batch = undefined;
    try {
      await insert(documents);
      return [];
    } catch (error) {
      if (!(error instanceof MongoBulkWriteError && error.code === DUPLICATE_KEY)) throw error;
      return [error.writeErrors].flat();
    }
  }

  return async (own) => {
    if (own.length > MOST_DOCUMENTS) return insert(own);
    const documents = batch?.documents ?? [];
    batch ??= { documents, taken: send(documents) };
    const first = documents.push(...own) - own.length;
    const taken = (await batch.taken).find(({ index }) => index >= first && index < first + own.length);
    if (taken) throw new MongoServerError({ code: taken.code, message: taken.errmsg });
  };
}
