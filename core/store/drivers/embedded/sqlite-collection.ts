import {
  type Collection,
  DUPLICATE_KEY,
  type Filter,
  type FindOptions,
  type Stored,
  type Update,
} from "../../collection.ts";
import type { Connection } from "./connection.ts";
import { type KeptDocument, KeptDocuments } from "./kept-documents.ts";
import { quoteName } from "./sql/expressions.ts";
import { createIndexSql, createTableSql, describeIndex, type Index } from "./sql/schema.ts";
import { readDocumentsSql, type Selection, selectRows } from "./sql/select.ts";
import { compileUpdate } from "./update.ts";
import { type Document, isDocument, parseDocuments, toStored } from "./values.ts";

type Options = FindOptions & { readonly projection?: Readonly<Record<string, 1>> };

/** A collection as a table of JSON documents. Each operation is made whole or not at all. */
export class SqliteCollection implements Collection<Document> {
  readonly #connection: Connection;
  readonly #name: string;
  readonly #table: string;
  readonly #findByIdSql: string;
  readonly #indexes = new Map<string, Index>();
  readonly #kept = new KeptDocuments();
  #tableExists = false;

  constructor(connection: Connection, name: string) {
    this.#connection = connection;
    this.#name = name;
    this.#table = quoteName(name);
    this.#findByIdSql = `SELECT CAST(json(doc) AS BLOB) FROM ${this.#table} WHERE id = ? ->> '$'`;
    connection.staleListeners.add(() => this.#kept.clear());
  }

  insertOne(document: Stored): Promise<void> {
    return this.insertMany([document]);
  }

  async insertMany(documents: readonly Stored[]): Promise<void> {
    const stored = documents.map(toStored);
    if (stored.length === 0) throw new Error("An insert needs at least one document.");
    if (!stored.every(isDocument)) throw new Error("A document's _id must be a string.");
    const [rows, json] =
      stored.length === 1
        ? ["VALUES (?1 ->> '$._id', jsonb(?1))", JSON.stringify(stored[0])]
        : ["SELECT value ->> '$._id', jsonb(value) FROM json_each(?)", JSON.stringify(stored)];
    const inserted = await this.#write(() => {
      for (const { _id } of stored) this.#kept.forget(_id);
      return this.#connection.run(`INSERT OR IGNORE INTO ${this.#table} (id, doc) ${rows}`, [json]);
    });
    // The message does not name the `_id`, which may hold a seat's cards.
    if (inserted < stored.length)
      throw Object.assign(new Error("A document with that _id is already stored."), { code: DUPLICATE_KEY });
  }

  async findOne(filter: Filter): Promise<Document | null> {
    if (!isIdAlone(filter)) return (await this.find(filter, { limit: 1 }).toArray()).at(0) ?? null;
    // Most reads are of this kind, and plainer SQL makes them a third quicker.
    const json = await this.#read(() => this.#jsonById(filter._id));
    return json === null ? null : parseDocuments(`[${json}]`)[0];
  }

  async findKept(id: string): Promise<Document | null> {
    this.#connection.checkOpen();
    const read = (): KeptDocument => {
      const json = this.#jsonById(id);
      return this.#kept.keep(id, json, json === null ? null : JSON.parse(json));
    };
    return (this.#kept.find(id) ?? (await this.#read(read))).document;
  }

  find(filter: Filter, options: Options = {}): { toArray(): Promise<Document[]> } {
    return { toArray: async () => parseDocuments(await this.#read(() => this.#findJson(filter, options))) };
  }

  async countDocuments(filter: Filter): Promise<number> {
    const { sql, parameters } = this.#select(filter);
    return Number(
      await this.#read(() => this.#connection.value(`SELECT count(*) FROM (${sql})`, parameters)),
    );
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

  async updateEach(updates: ReadonlyMap<string, Update>): Promise<void> {
    await Promise.all([...updates].map(([_id, update]) => this.updateOne({ _id }, update)));
  }

  async findOneAndUpdate(
    filter: Filter,
    update: Update,
    { upsert }: { returnDocument: "after"; upsert?: true },
  ): Promise<Document | null> {
    const { saved } = await this.#update(filter, update, { upsert, limit: 1 });
    return saved.length > 0 ? parseDocuments(`[${saved}]`)[0] : null;
  }

  async deleteMany(filter: Filter): Promise<{ deletedCount: number }> {
    const { sql, parameters } = this.#select(filter);
    const remove = `DELETE FROM ${this.#table} WHERE row IN (${sql})`;
    return this.#write(() => {
      this.#kept.clear();
      return { deletedCount: this.#connection.run(remove, parameters) };
    });
  }

  /** Every index leaves out documents that lack its first field, which is safe because no filter matches on null. */
  async createIndex(keys: Readonly<Record<string, 1 | -1>>): Promise<void> {
    const index = describeIndex(this.#name, keys);
    await this.#write(() => {
      if (!this.#connection.value("SELECT 1 FROM sqlite_schema WHERE name = ?", [index.name]))
        this.#connection.exec(createIndexSql(this.#name, index));
    });
    this.#indexes.set(index.name, index);
  }

  #update(
    filter: Filter,
    update: Update,
    { limit, upsert }: { limit?: 1; upsert?: true },
  ): Promise<{ matchedCount: number; saved: string[] }> {
    const apply = compileUpdate(update);
    const save = `INSERT INTO ${this.#table} (id, doc) VALUES (?1 ->> '$', jsonb(?2))
      ON CONFLICT (id) DO UPDATE SET doc = excluded.doc`;
    return this.#write(() => {
      const changed = upsert ? undefined : this.#updateKept(filter, apply);
      if (changed !== undefined) return { matchedCount: 1, saved: [changed] };
      const matched: Document[] = JSON.parse(this.#findJson(filter, { limit }));
      const documents = matched.length === 0 && upsert ? [newDocument(filter)] : matched;
      const saved = documents.map((document) => {
        apply(document);
        const json = JSON.stringify(document);
        this.#connection.run(save, [JSON.stringify(document._id), json]);
        this.#kept.forget(document._id);
        return json;
      });
      return { matchedCount: matched.length, saved };
    });
  }

  /** Updates a kept document without reading it, and gives its new JSON. If that cannot be done, it changes nothing. */
  #updateKept(filter: Filter, apply: (document: Document) => void): string | undefined {
    const before = isDocument(filter) && this.#kept.find(filter._id)?.json;
    if (!before) return undefined;
    const document: Document = JSON.parse(before);
    try {
      apply(document);
    } catch {
      // That is an error only if the document fits the filter.
      return undefined;
    }
    const json = JSON.stringify(document);
    const { sql, parameters } = this.#select(filter);
    const save = `UPDATE ${this.#table} SET doc = jsonb(?${parameters.length + 1}) WHERE row = (${sql})`;
    if (this.#connection.run(save, [...parameters, json]) === 0) return undefined;
    this.#kept.keep(document._id, json, document);
    return json;
  }

  #jsonById(id: string): string | null {
    const json = this.#connection.value(this.#findByIdSql, [JSON.stringify(id)]);
    return json === undefined ? null : String(json);
  }

  #select(filter: Filter, options?: FindOptions): Selection {
    return selectRows(this.#name, [...this.#indexes.values()], filter, options);
  }

  #findJson(filter: Filter, options: Options): string {
    const selection = this.#select(filter, options);
    const sql = readDocumentsSql(this.#name, selection, Object.keys(options.projection ?? {}));
    return String(this.#connection.value(sql, selection.parameters));
  }

  /** The first operation makes the table, so it counts as a write. */
  #read<Result>(work: () => Result): Promise<Result> {
    return this.#tableExists ? this.#connection.read(work) : this.#write(work);
  }

  async #write<Result>(work: () => Result): Promise<Result> {
    const result = await this.#connection.write(() => {
      if (!this.#tableExists) this.#connection.exec(createTableSql(this.#name));
      return work();
    });
    this.#tableExists = true;
    return result;
  }
}

function isIdAlone(filter: Filter): filter is Document {
  return isDocument(filter) && Object.keys(filter).length === 1;
}

function newDocument(filter: Filter): Document {
  if (isIdAlone(filter)) return { _id: filter._id };
  throw new Error("An upsert's filter must be an _id alone.");
}
