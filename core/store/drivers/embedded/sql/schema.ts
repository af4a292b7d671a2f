import { jsonPath, keyAt, LOWEST_KEY, quoteName, reachKeys } from "./expressions.ts";

/** A table of keys and rows, whose columns `key0`, `key1` and so on follow `fields`. */
export interface Index {
  readonly name: string;
  readonly fields: readonly string[];
  readonly directions: readonly (1 | -1)[];
}

/** `doc` is the whole document in SQLite's binary JSON. */
export function createTableSql(collection: string): string {
  return `CREATE TABLE IF NOT EXISTS ${quoteName(collection)} (row INTEGER PRIMARY KEY, id NOT NULL UNIQUE, doc NOT NULL)`;
}

export function describeIndex(collection: string, keys: Readonly<Record<string, 1 | -1>>): Index {
  const order = Object.entries(keys).map(([field, direction]) => (direction < 0 ? `-${field}` : field));
  return {
    name: `${collection} by ${order.join(", ")}`,
    fields: Object.keys(keys),
    directions: Object.values(keys),
  };
}

/**
 * Makes an index, fills it, and adds the triggers that keep it up to date. An index on an expression would not do,
 * because it cannot have an entry for each element of an array. Documents that lack the first field are left out.
 */
export function createIndexSql(collection: string, { name, fields, directions }: Index): string {
  const [table, index] = [quoteName(collection), quoteName(name)];
  const columns = fields.map((_, at) => `key${at}`);
  const order = columns.map((column, at) => (directions[at] < 0 ? `${column} DESC` : column));

  function entriesOf(row: string, source = ""): string {
    const { from, key } = reachKeys(`${row}.doc`, fields[0]);
    const others = fields.slice(1).map((field) => `coalesce(${keyAt(`${row}.doc`, field)}, ${LOWEST_KEY})`);
    return `SELECT DISTINCT ${[key, ...others]}, ${row}.row FROM ${source} ${from} WHERE ${key} IS NOT NULL`;
  }

  const add = `INSERT INTO ${index} ${entriesOf("new")};`;
  const remove = `DELETE FROM ${index} WHERE (${columns}, row) IN (${entriesOf("old")});`;
  const changed = fields
    .map((field) => jsonPath(field.split(".", 1)))
    .map((path) => `old.doc -> ${path} IS NOT new.doc -> ${path}`);
  const has = (row: string): string =>
    `json_type(${row}.doc, ${jsonPath(fields[0].split(".", 1))}) IS NOT NULL`;
  return `
    CREATE TABLE ${index} (${columns}, row, PRIMARY KEY (${order}, row)) WITHOUT ROWID;
    INSERT INTO ${index} ${entriesOf("stored", `${table} AS stored,`)};
    CREATE TRIGGER ${quoteName(`${name}: insert`)} AFTER INSERT ON ${table} WHEN ${has("new")} BEGIN ${add} END;
    CREATE TRIGGER ${quoteName(`${name}: delete`)} AFTER DELETE ON ${table} WHEN ${has("old")} BEGIN ${remove} END;
    CREATE TRIGGER ${quoteName(`${name}: update`)} AFTER UPDATE ON ${table} WHEN ${changed.join(" OR ")}
      BEGIN ${remove} ${add} END;`;
}
