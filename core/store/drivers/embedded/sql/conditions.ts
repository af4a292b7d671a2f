import { checkFilter, type Filter } from "../../../collection.ts";
import { isFields, toStored, unsupportedOperator } from "../values.ts";
import { jsonPath, keyAt, keyOf, reach, reachKeys, typeBounds } from "./expressions.ts";

const SIGNS: Readonly<Record<string, string>> = { $eq: "=", $lt: "<", $lte: "<=", $gt: ">", $gte: ">=" };

/** One operator of a filter. In MongoDB, each may be met by a different element of an array. */
export interface Condition {
  readonly path: string;
  readonly operator: string;
  readonly operand: unknown;
  /** The SQL parameter that holds the operand as JSON. */
  readonly parameter: string;
}

export function conditionsOf(filter: Filter): Condition[] {
  checkFilter(filter);
  const conditions: Condition[] = [];
  for (const [path, given] of Object.entries(filter)) {
    if (path.startsWith("$")) throw unsupportedOperator(path);
    const hasOperators = isFields(given) && Object.keys(given).some((key) => key.startsWith("$"));
    for (const [operator, operand] of Object.entries(hasOperators ? given : { $eq: given })) {
      if (!(operator in SIGNS || operator === "$in" || operator === "$exists"))
        throw unsupportedOperator(operator);
      conditions.push({ path, operator, operand, parameter: `?${conditions.length + 1}` });
    }
  }
  return conditions;
}

export function parametersOf(conditions: readonly Condition[]): string[] {
  return conditions.map(({ operand }) => JSON.stringify(toStored(operand)));
}

/** Whether a key alone can answer it, so that an index can. */
export function isOnKey({ operator, operand }: Condition): boolean {
  if (operator === "$exists") return false;
  return operator !== "$eq" || !(Array.isArray(operand) || isFields(operand));
}

/** Compares a key with the operand, whatever their types. */
export function compareSql(key: string, { operator, parameter }: Condition): string {
  return operator === "$in"
    ? `${key} IN (SELECT ${keyOf("type", "value")} FROM json_each(${parameter}))`
    : `${key} ${SIGNS[operator]} ${keyAt(parameter)}`;
}

/** Tests a key. As in MongoDB, a range holds only values of its bound's type. */
export function testKeySql(key: string, condition: Condition): string {
  const comparison = compareSql(key, condition);
  const { low, high } = typeBounds(condition.operand);
  if (condition.operator.startsWith("$lt")) return `${comparison} AND ${key} ${low}`;
  return condition.operator.startsWith("$gt") ? `${comparison} AND ${key} ${high}` : comparison;
}

export function testDocumentSql(document: string, condition: Condition): string {
  const { path, operator, parameter } = condition;
  if (isOnKey(condition)) {
    const { from, key } = reachKeys(document, path);
    const search = `EXISTS (SELECT 1 FROM ${from} WHERE ${testKeySql(key, condition)})`;
    if (path.includes(".")) return search;
    // A field that is no array needs no search, which takes several times as long.
    const isArray = `json_type(${document}, ${jsonPath([path])}) = 'array'`;
    return `iif(${isArray}, ${search}, ${testKeySql(`(${keyAt(document, path)})`, condition)})`;
  }
  const { from, json } = reach(document, path);
  return operator === "$exists"
    ? `EXISTS (SELECT 1 FROM ${from} WHERE ${json} IS NOT NULL) = (${parameter} = 'true')`
    : `EXISTS (SELECT 1 FROM ${from} WHERE ${json} = ${parameter})`;
}
