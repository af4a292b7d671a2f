import {
  type Collection,
  DUPLICATE_KEY,
  type Filter,
  type FindOptions,
  type Stored,
  StoreUnavailableError,
  type Update,
} from "../../collection.ts";
import { type Change, DataFile } from "./data-file.ts";
import { compileUpdate, pick } from "./language.ts";
import { Rows } from "./rows.ts";
import { copyIn, copyOut, isRow, type Row } from "./values.ts";

/**
 * Each operation is atomic because it runs without a pause once the file is read. The file is read at first use,
 * so that a long history of hands does not delay the first page.
 */
export class EmbeddedCollection implements Collection<Row> {
  readonly #path: string | null;
  readonly #rows = new Rows();
  #file: DataFile | undefined;
  #opening: Promise<void> | undefined;
  #closed = false;

  constructor(path: string | null) {
    this.#path = path;
  }

  insertOne(document: Stored): Promise<void> {
    return this.insertMany([document]);
  }

  async insertMany(documents: readonly Stored[]): Promise<void> {
    const rows = documents.map(copyIn);
    if (rows.length === 0) throw new Error("An insert needs at least one document.");
    if (!rows.every(isRow)) throw new Error("A document's _id must be a string.");
    await this.#open();
    const fresh = new Map<string, Row>();
    for (const row of rows) {
      if (!this.#rows.has(row._id) && !fresh.has(row._id)) fresh.set(row._id, row);
    }
    this.#write([...fresh.values()]);
    if (fresh.size < rows.length) throw duplicateKey();
  }

  async findOne(filter: Filter): Promise<Row | null> {
    await this.#open();
    return copyOut(this.#rows.select(filter, { limit: 1 }).at(0) ?? null);
  }

  find(
    filter: Filter,
    options: FindOptions & { readonly projection?: Readonly<Record<string, 1>> } = {},
  ): { toArray(): Promise<Row[]> } {
    const fields = Object.keys(options.projection ?? {});
    return {
      toArray: async () => {
        await this.#open();
        return this.#rows
          .select(filter, options)
          .map((row) => copyOut(fields.length ? pick(row, fields) : row));
      },
    };
  }

  async countDocuments(filter: Filter): Promise<number> {
    await this.#open();
    return this.#rows.select(filter).length;
  }

  async updateOne(
    filter: Filter,
    update: Update,
    options?: { upsert: true },
  ): Promise<{ matchedCount: number }> {
    return { matchedCount: (await this.#update(filter, update, { ...options, limit: 1 })).matchedCount };
  }

  async updateMany(filter: Filter, update: Update): Promise<{ matchedCount: number }> {
    return { matchedCount: (await this.#update(filter, update, {})).matchedCount };
  }

  async findOneAndUpdate(filter: Filter, update: Update, { upsert }: { upsert?: true }): Promise<Row | null> {
    return copyOut((await this.#update(filter, update, { upsert, limit: 1 })).rows.at(0) ?? null);
  }

  async deleteMany(filter: Filter): Promise<{ deletedCount: number }> {
    await this.#open();
    const rows = this.#rows.select(filter);
    this.#write(rows.map(({ _id }) => ({ _id, $$deleted: true })));
    return { deletedCount: rows.length };
  }

  /** Every index leaves out documents that lack the field, which is safe because no filter matches on null. */
  async createIndex(keys: Readonly<Record<string, 1 | -1>>): Promise<void> {
    this.#rows.addIndex(Object.keys(keys)[0]);
  }

  /** Operations that have begun still finish. */
  async close(): Promise<void> {
    this.#closed = true;
    await this.#opening?.catch(() => {});
    await this.#file?.close();
  }

  async #update(
    filter: Filter,
    update: Update,
    { limit, upsert }: { limit?: 1; upsert?: true },
  ): Promise<{ matchedCount: number; rows: Row[] }> {
    const change = compileUpdate(update);
    await this.#open();
    const matched = this.#rows.select(filter, { limit });
    const rows = (matched.length === 0 && upsert ? [seedOf(filter)] : matched).map(change);
    this.#write(rows);
    return { matchedCount: matched.length, rows };
  }

  #open(): Promise<void> {
    if (this.#closed) throw new StoreUnavailableError("The store has been closed.");
    this.#opening ??= this.#read().catch((error: unknown) => {
      // Too many open files, or a damaged line that is then mended, need not last.
      this.#opening = undefined;
      for (const { _id } of this.#rows.all()) this.#rows.set(_id, undefined);
      throw error;
    });
    return this.#opening;
  }

  async #read(): Promise<void> {
    if (this.#path !== null) this.#file = await DataFile.open(this.#path, this.#rows);
  }

  #write(changes: readonly Change[]): void {
    if (changes.length === 0) return;
    if (this.#file) this.#file.write(changes);
    else for (const change of changes) this.#rows.set(change._id, "$$deleted" in change ? undefined : change);
  }
}

function seedOf(filter: Filter): Row {
  if (isRow(filter) && Object.keys(filter).length === 1) return { _id: filter._id };
  throw new Error("An upsert's filter must be an _id alone.");
}

/** It does not name the `_id`, which may hold a seat's cards. */
function duplicateKey(): Error {
  return Object.assign(new Error("A document with that _id is already stored."), { code: DUPLICATE_KEY });
}
