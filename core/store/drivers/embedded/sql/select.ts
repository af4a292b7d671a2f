import type { Filter, FindOptions } from "../../../collection.ts";
import {
  type Condition,
  compareSql,
  conditionsOf,
  isOnKey,
  parametersOf,
  testDocumentSql,
  testKeySql,
} from "./conditions.ts";
import { jsonPath, keyAt, quoteName, quoteText } from "./expressions.ts";
import type { Index } from "./schema.ts";

/** A query for the `row` of each document that is wanted, in order. */
export interface Selection {
  readonly sql: string;
  readonly parameters: readonly (string | number)[];
}

export function selectRows(
  collection: string,
  indexes: readonly Index[],
  filter: Filter,
  { sort = {}, skip = 0, limit }: FindOptions = {},
): Selection {
  const conditions = conditionsOf(filter);
  const onId = conditions.filter((condition) => condition.path === "_id" && isOnKey(condition));
  const { index, answered = [] } = onId.length > 0 ? {} : bestIndex(indexes, conditions, sort);
  const others = conditions.filter((condition) => !onId.includes(condition) && !answered.includes(condition));
  const where = [
    ...onId.map((condition) => compareSql("d.id", condition)),
    ...answered.map((condition, at) => testKeySql(`i.key${at}`, condition)),
    ...others.map((condition) => testDocumentSql("d.doc", condition)),
  ];
  const order = Object.entries(sort).map(
    ([path, direction]) => `${sortKey(path, index)} ${direction < 0 ? "DESC" : "ASC"}`,
  );

  let rows = `d.row FROM ${quoteName(collection)} AS d`;
  if (index) {
    // Several elements of one array can be in a range or a list.
    const distinct = answered[0].operator === "$eq" ? "" : "DISTINCT";
    rows = `${distinct} i.row FROM ${quoteName(index.name)} AS i`;
    // Skipping and counting are much quicker if the index is all that has to be read.
    if (others.length > 0 || Object.keys(sort).some((path) => !index.fields.includes(path)))
      rows += ` CROSS JOIN ${quoteName(collection)} AS d ON d.row = i.row`;
  }
  return {
    sql: `SELECT ${rows} WHERE ${where.join(" AND ") || "true"} ${order.length > 0 ? `ORDER BY ${order}` : ""}
      LIMIT ?${conditions.length + 1} OFFSET ?${conditions.length + 2}`,
    // As in MongoDB, a limit of 0 is none.
    parameters: [...parametersOf(conditions), limit || -1, skip],
  };
}

/** The index whose leading fields answer the most conditions. Equality counts for more, and the sort breaks ties. */
function bestIndex(
  indexes: readonly Index[],
  conditions: readonly Condition[],
  sort: NonNullable<FindOptions["sort"]>,
): { index?: Index; answered?: Condition[] } {
  let best = {};
  let bestScore = 0;
  for (const index of indexes) {
    const answered: Condition[] = [];
    for (const field of index.fields) {
      const condition = conditions.find((each) => each.path === field && isOnKey(each));
      if (condition === undefined) break;
      answered.push(condition);
    }
    const equalities = answered.filter(({ operator }) => operator === "$eq" || operator === "$in").length;
    const sorts = Object.keys(sort).some((path) => index.fields.includes(path));
    const score = answered.length + equalities + (sorts ? 0.5 : 0);
    if (answered.length > 0 && score > bestScore) [best, bestScore] = [{ index, answered }, score];
  }
  return best;
}

function sortKey(path: string, index: Index | undefined): string {
  if (index?.fields.includes(path)) return `i.key${index.fields.indexOf(path)}`;
  return path === "_id" ? "d.id" : keyAt("d.doc", path);
}

/**
 * A query for the selected documents as one JSON array: whole, or with their `_id` and these top-level fields. It
 * gives bytes, because libsql ends the process if a text is not valid UTF-8, as one in a damaged file may not be.
 */
export function readDocumentsSql(collection: string, { sql }: Selection, fields: readonly string[]): string {
  const members = fields
    .filter((field) => field !== "_id")
    .map(
      (field) => `coalesce(${quoteText(`,${JSON.stringify(field)}:`)} || (doc -> ${jsonPath([field])}), '')`,
    );
  const json =
    fields.length > 0 ? [`'{"_id":'`, "(doc -> '$._id')", ...members, "'}'"].join(" || ") : "json(doc)";
  return `SELECT CAST('[' || coalesce(group_concat(${json}), '') || ']' AS BLOB)
    FROM (${sql}) AS selected CROSS JOIN ${quoteName(collection)} AS stored ON stored.row = selected.row`;
}
